import type { ModelInfo } from '@saywire/protocol';

const BEST_FIRST = ['large-v3', 'large-v2', 'medium', 'small', 'base', 'tiny'].map(
  (size) => `whisper-${size}`,
);
/** Turbo was not trained to translate, and mostly transcribes instead. The others know only English. */
const CANNOT_TRANSLATE = /turbo|distil|\.en$/;

/** The best installed model that translates, when the server's default does not. Undefined leaves it to the server. */
export function translationModel(
  models: readonly Pick<ModelInfo, 'id' | 'default' | 'state'>[],
): string | undefined {
  if (!models.some((model) => model.default && CANNOT_TRANSLATE.test(model.id))) return undefined;
  const installed = models.filter(({ state }) => state !== 'missing' && state !== 'failed');
  return BEST_FIRST.find((name) => installed.some(({ id }) => id === name));
}
