import { readFile } from 'node:fs/promises';
import { HAS_HAN, SaywireError } from '@saywire/protocol';

const MAX_TOKENS = 2 ** 20;
/** A vocabulary may hold a few stray letters of a script that it cannot write. */
const MIN_TOKENS_OF_A_SCRIPT = 5;

/** Reads lines of `token id`, where an id alone stands for a space. The model has `needed` tokens. */
export async function readTokens(path: string, needed = 1): Promise<string[]> {
  const refuse = (problem: string): never => {
    throw new SaywireError('bad_model', `${path} ${problem}. Use the file that came with the model.`);
  };
  const tokens: string[] = [];
  const text = (await readFile(path, 'utf8')).replace(/^\ufeff/, '');
  // Moonshine has tokens that hold a carriage return, which sherpa-onnx takes for a space and not a line's end.
  text.split(text.includes('\n') ? '\n' : '\r').forEach((line, index) => {
    if (!line.trim()) return;
    const [, token = ' ', id] = /^ ?(?:([^ ]+) )?(\d+) ?$/.exec(line.replace(/[ \t\r\v\f]+/g, ' ')) ?? [];
    if (!(Number(id) < MAX_TOKENS)) refuse(`has a line that is not "token id" (line ${index + 1})`);
    tokens[Number(id)] = token;
  });
  for (let id = 0; id < needed; id++) {
    if (tokens[id] === undefined) refuse(`has no token ${id}, and the model needs ${needed} tokens`);
  }
  return tokens;
}

/** The likeliest languages of a model that does not list them, going by the scripts that it can write. */
export function languagesOfTokens(tokens: readonly string[]): string[] {
  const words = tokens.filter((token) => !token.startsWith('<'));
  const writes = (script: RegExp): boolean =>
    words.filter((token) => script.test(token)).length >= MIN_TOKENS_OF_A_SCRIPT;
  const japanese = writes(/\p{Script=Hiragana}/u);
  const found = Object.entries({
    zh: writes(HAS_HAN) && !japanese,
    ja: japanese,
    ko: writes(/\p{Script=Hangul}/u),
    ru: writes(/\p{Script=Cyrillic}/u),
    th: writes(/\p{Script=Thai}/u),
    en: writes(/\p{Script=Latin}/u),
  }).flatMap(([language, isWritten]) => (isWritten ? [language] : []));
  return found.length > 0 ? found : ['en'];
}
