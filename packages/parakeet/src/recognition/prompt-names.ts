const WORD = /[\p{L}\p{N}]+(?:['’.-][\p{L}\p{N}]+)*/gu;

/**
 * The names in a prompt. Earlier text does not steer Parakeet's style, and makes it drop words, so a prompt serves
 * only as a source of hotwords. Any word may open a sentence with a capital, so there it takes more to be a name.
 */
export function namesIn(prompt: string): string[] {
  const names = new Set<string>();
  let previousEnd = 0;
  for (const { 0: word, index } of prompt.matchAll(WORD)) {
    const opensSentence = previousEnd === 0 || /[.?!\n]/.test(prompt.slice(previousEnd, index));
    previousEnd = index + word.length;
    const name = word.replace(/['’]s$/, '');
    if (name.length < 2 || /^I['’]/.test(name) || !/\p{Lu}/u.test(name)) continue;
    const standsAlone = /^\s*([,;.\n]|$)|^ \p{Lu}/u.test(prompt.slice(previousEnd, previousEnd + 4));
    if (!opensSentence || standsAlone || /.\p{Lu}/u.test(name)) names.add(name);
  }
  return [...names];
}
