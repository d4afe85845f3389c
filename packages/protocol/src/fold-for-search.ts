/** The same for texts that differ only in case, accents, the width of their letters or the shape of an apostrophe. */
export const foldForSearch = (text: string): string =>
  text
    .normalize('NFKD')
    .toLowerCase()
    // Each has two lower-case spellings.
    .replaceAll('ß', 'ss')
    .replaceAll('ς', 'σ')
    .replace(/[\u0300-\u036f]/g, '')
    .replaceAll('’', "'");
