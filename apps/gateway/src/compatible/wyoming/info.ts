import { LANGUAGES, type ModelInfo } from '@saywire/protocol';
import { VERSION } from '@saywire/system';

/** Stands for whatever the gateway would choose, cloud providers included. */
export const DEFAULT_MODEL = 'default';

const entry = (name: string, description = name): object => ({
  name,
  description,
  attribution: { name: 'Saywire', url: '' },
  installed: true,
  version: VERSION,
});

/** Home Assistant offers the languages of all the models that are listed, and never names a model. */
export function info(models: readonly ModelInfo[]): object {
  const usual = models.find((model) => model.default);
  const routed = models.flatMap((model) => model.routedLanguages);
  const languages = usual?.languages.length ? [...new Set([...usual.languages, ...routed])] : LANGUAGES;
  const listed = [{ ...entry(usual?.id ?? DEFAULT_MODEL), languages }];
  return { asr: [{ ...entry('saywire', 'Saywire'), models: listed, supports_transcript_streaming: false }] };
}
