/** Whether a pattern is written as /regex/, which is how it is told from a glob. */
const REGEX_FORM = /^\/(.+)\/([a-z]*)$/s;
const MAX_MATCHED_CHARS = 1000;

interface AppAndTitle {
  app?: string;
  title?: string;
}

/** Time grows with the product of the two lengths, however many stars there are: titles come from web pages. */
function globMatches(glob: string[], text: string[]): boolean {
  let at = 0;
  let star = -1;
  let resume = 0;
  for (let index = 0; index < text.length;) {
    if (glob[at] === '*') [star, resume] = [at++, index];
    else if (glob[at] === '?' || glob[at] === text[index]) [at, index] = [at + 1, index + 1];
    else if (star >= 0) [at, index] = [star + 1, ++resume];
    else return false;
  }
  return glob.slice(at).every((character) => character === '*');
}

const letters = (text: string): string[] => [...text.normalize().toLowerCase()];

/** A glob matches the whole text and a /regex/ any part, both in either case. Throws for a bad regex. */
export function compilePattern(pattern: string): (text: string) => boolean {
  const [, source, flags] = REGEX_FORM.exec(pattern) ?? [];
  if (source === undefined) return (text) => globMatches(letters(pattern), letters(text));
  const regex = new RegExp(source, flags!.includes('i') ? flags : `${flags}i`);
  return (text) => text.search(regex) >= 0;
}

/** Whether a window's app and title fit the patterns. A pattern that is left out fits anything. */
export function fitsWindow(patterns: AppAndTitle, window: AppAndTitle = {}): boolean {
  const fits = (pattern: string | undefined, text = ''): boolean =>
    pattern === undefined || compilePattern(pattern)(text.slice(0, MAX_MATCHED_CHARS));
  return fits(patterns.app, window.app) && fits(patterns.title, window.title);
}
