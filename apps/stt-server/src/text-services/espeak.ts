// espeak-ng is under the GPL, so it is only ever run as a separate program that the user has installed.
import { execFile } from 'node:child_process';
import { SaywireError } from '@saywire/protocol';

const TIMEOUT_MS = 30_000;
const HOW_TO_INSTALL =
  'Install it on the server with "apt install espeak-ng", "brew install espeak-ng" or ' +
  '"winget install eSpeak-NG.eSpeak-NG", or set SAYWIRE_ESPEAK to its path.';

/** A mark ends a clause before a space, so that "3,000" and "12:30" stay whole. */
const CLAUSE_END = /([,;:.!?]+)["'”’)\]]*(?:\s+|$)|\s*([—，；：。！？])\s*/u;
const PLAIN_MARKS: Record<string, string> = { '—': ',', '。': '.' };
/** As in "(en)", where a word is read by another language's rules. */
const LANGUAGE_SWITCH = /\([a-z-]+\)/g;

/** Even with SSML off, espeak-ng obeys commands that start with Ctrl-A, and reads `[[...]]` as phonemes. */
const withoutMarkup = (text: string): string => text.replace(/[\p{Cc}[\]]/gu, ' ');

function runEspeak(text: string, language: string): Promise<string> {
  const program = process.env.SAYWIRE_ESPEAK?.trim() || 'espeak-ng';
  const options = ['-q', '--ipa', '-b', '1', '-v', language, '--stdin'];
  return new Promise((resolve, reject) => {
    const child = execFile(program, options, { timeout: TIMEOUT_MS, windowsHide: true }, (error, output) => {
      if (!error) return resolve(output);
      const message =
        typeof error.code === 'string'
          ? `Speech output needs the program espeak-ng, which could not be started (${error.code}). ${HOW_TO_INSTALL}`
          : `espeak-ng could not read text in the language "${language}". Check that "espeak-ng --voices" lists it.`;
      reject(new SaywireError('unsupported_option', message));
    });
    // The text goes by the pipe alone: as an argument it could be an option, and `ps` would show it.
    // A write fails only if the program has ended, which the callback above reports.
    child.stdin?.on('error', () => {}).end(`${withoutMarkup(text)}\n`);
  });
}

/**
 * The IPA of a sentence. Piper's voices take their pauses and tune from the mark after each clause, which the
 * program leaves out, so it is asked for one clause at a time and the marks are put back.
 */
export async function toPhonemes(sentence: string, language: string): Promise<string> {
  const parts = sentence.split(CLAUSE_END);
  const clauses: string[] = [];
  for (let at = 0; at < parts.length; at += 3) {
    if (!parts[at]!.trim()) continue;
    const sounds = (await runEspeak(parts[at]!, language)).replace(LANGUAGE_SWITCH, '').trim();
    const mark = (parts[at + 1] ?? parts[at + 2] ?? '').slice(0, 1);
    // A full stop within a sentence follows an abbreviation, and is no pause.
    const isAbbreviation = mark === '.' && parts[at + 3]?.trim();
    if (sounds) clauses.push(sounds + (isAbbreviation ? '' : (PLAIN_MARKS[mark] ?? mark.normalize('NFKC'))));
  }
  return clauses.join(' ').replace(/\s+/g, ' ').normalize('NFD');
}
