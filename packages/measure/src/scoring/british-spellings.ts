/**
 * Rules in place of a dictionary. Both sides of a comparison pass through them, so a rule that also
 * bends an unrelated word ("surprise" to "surprize") is harmless, unless it makes another real word.
 */
const RULES: [RegExp, string][] = [
  [/^(\w{3,}|od)our(s|ed|ing|ings|er|ers|y|ite|ites|able|ably|ful|less|hood|hoods|ly)?$/, '$1or$2'],
  [/^(\w{3,}[iy])s(e|es|ed|er|ers|ing|able|ation|ations)$/, '$1z$2'],
  [/^(\w{2,}(?:[tbg]|ch|v))re(s)?$/, '$1er$2'],
  [/^(\w*(?:cent|manoeuv))r(ed|ing)$/, '$1er$2'],
  [/^(\w{3,}[aeio]l)l(ed|ing|er|ers|or|ors|ous|ously|en)$/, '$1$2'],
  [/^(def|off|pret|lic)ence(s|less)?$/, '$1ense$2'],
  [/^(\w{3,}og)ue(s)?$/, '$1$2'],
  [/^(\w*gram)me(s)?$/, '$1$2'],
  [/^(ful|en|dis|ins|ski|wi)(fi|ro|ti|)l(s|ment|ful|fully)?$/, '$1$2ll$3'],
  [/^(an|arch|encyclop|h|leuk|medi|p|gyn|)ae(?=mi|sth|ol|di|mo|val|col)/, '$1e'],
  [/^manoeu/, 'maneu'],
  [/^grey(?=$|s$|ish|er$|ing)/, 'gray'],
  [/^plough/, 'plow'],
  [/^(s?m)oul(?=[dt])/, '$1ol'],
  [/^sceptic/, 'skeptic'],
  [/^draught/, 'draft'],
  [/^practis/, 'practic'],
  [/^cheque(?=s?$)/, 'check'],
  [/^tyre(?=s?$)/, 'tire'],
];

const WORDS = new Map([
  ['aeroplane', 'airplane'],
  ['ageing', 'aging'],
  ['aluminium', 'aluminum'],
  ['cosy', 'cozy'],
  ['gaol', 'jail'],
  ['jewellery', 'jewelry'],
  ['judgement', 'judgment'],
  ['kerb', 'curb'],
  ['moustache', 'mustache'],
  ['pyjamas', 'pajamas'],
  ['storey', 'story'],
  ['sulphur', 'sulfur'],
]);

export const mergeSpellings = (word: string): string =>
  WORDS.get(word) ?? RULES.reduce((spelling, [pattern, to]) => spelling.replace(pattern, to), word);
