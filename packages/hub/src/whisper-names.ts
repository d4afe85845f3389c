const OPENAI_SIZES = ['tiny', 'base', 'small', 'medium']
  .flatMap((size) => [size, `${size}.en`])
  .concat('large-v1', 'large-v2', 'large-v3', 'large-v3-turbo');
const DISTIL_SIZES = ['small.en', 'medium.en', 'large-v2', 'large-v3', 'large-v3.5'];

/** As in OpenAI's own package, `large` means the newest one. */
const ALIASES = new Map([
  ['large', 'large-v3'],
  ['turbo', 'large-v3-turbo'],
]);

/** Each short name with its repository on the hub. */
export const WHISPER_REPOSITORIES: ReadonlyMap<string, string> = new Map([
  ...OPENAI_SIZES.map((size) => [`whisper-${size}`, `openai/whisper-${size.replace('-v1', '')}`] as const),
  ...DISTIL_SIZES.map((size) => [`distil-${size}`, `distil-whisper/distil-${size}`] as const),
]);

/** The usual spelling of a short name (`Base`, `turbo`, `distil-whisper-large-v3`), if it is one. */
export function shortWhisperName(text: string): string | undefined {
  const size = text.toLowerCase().replace(/^(distil-)?whisper-/, '$1');
  const name = size.startsWith('distil-') ? size : `whisper-${ALIASES.get(size) ?? size}`;
  return WHISPER_REPOSITORIES.has(name) ? name : undefined;
}

/** The hub forbids `--`, which keeps folder names distinct. */
const HUB_NAME = /^(?:https:\/\/huggingface\.co\/)?(?!.*(?:--|\.\.))(\w[\w.-]{0,95}\/\w[\w.-]{0,95})\/?$/;

/** Reads `owner/name`, also from the address of its page. */
export const hubRepositoryIn = (text: string): string | undefined => HUB_NAME.exec(text)?.[1];
