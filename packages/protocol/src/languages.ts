/** ISO 639 codes of the languages that can be asked for. A model may know only some of them. */
export const LANGUAGES: readonly string[] = (
  'af am ar as az ba be bg bn bo br bs ca cs cy da de el en es et eu fa fi fo fr gl gu ha haw he hi hr ht hu hy ' +
  'id is it ja jw ka kk km kn ko la lb ln lo lt lv mg mi mk ml mn mr ms mt my ne nl nn no oc pa pl ps pt ro ru ' +
  'sa sd si sk sl sn so sq sr su sv sw ta te tg th tk tl tr tt uk ur uz vi yi yo yue zh'
).split(' ');

const ALIASES = new Map([
  ['nb', 'no'],
  ['jv', 'jw'],
  ['iw', 'he'],
  ['fil', 'tl'],
  ['cmn', 'zh'],
  ['mandarin', 'zh'],
]);

let englishNames: Intl.DisplayNames | undefined;

export function languageName(code: string): string {
  englishNames ??= new Intl.DisplayNames(['en'], { type: 'language' });
  return englishNames.of(code) ?? code;
}

/** Reads `en`, `EN`, `en-US`, `pt_BR` or `German` as a language code; undefined if it is none. */
export function toLanguageCode(text: string): string | undefined {
  const lower = text.trim().toLowerCase();
  const primary = lower.split(/[-_]/)[0]!;
  if (LANGUAGES.includes(primary)) return primary;
  return ALIASES.get(primary) ?? LANGUAGES.find((code) => languageName(code).toLowerCase() === lower);
}
