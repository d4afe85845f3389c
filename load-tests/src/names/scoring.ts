const wordsOf = (text: string): string[] => text.match(/[\p{L}\p{N}]+/gu) ?? [];

/** Whether a text has a phrase as whole words, with its accents and capitals. */
export const holds = (text: string, phrase: string): boolean =>
  ` ${wordsOf(text).join(' ')} `.includes(` ${wordsOf(phrase).join(' ')} `);

/** The reference's words that one text has and another has lost, in any case. */
export function spoiledWords(reference: string, before: string, after: string): string[] {
  const [wanted, had, has] = [reference, before, after].map((text) => wordsOf(text.toLowerCase()));
  const take = (words: string[], word: string): boolean =>
    words.includes(word) && words.splice(words.indexOf(word), 1).length > 0;
  return wanted!.filter((word) => take(had!, word)).filter((word) => !take(has!, word));
}
