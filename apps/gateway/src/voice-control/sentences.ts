import { SPEECH_LIMITS } from '@saywire/protocol';

const MOST = SPEECH_LIMITS.sentenceChars;
/** Unicode's rules end a sentence after a title, an initial, or the number of an item in a list. */
const UNFINISHED = /(?:(?:^|\s)(?:Mrs?|Ms|Dr|Prof|St|vs|e\.g|i\.e|\p{Lu})|^\s*\d{1,2})\. *$/u;
/** Where an overlong sentence is cut: after its last clause that fits, or else its last word, or else anywhere. */
const CUTS = [/^.{40,}(?:[,;:] |[，；、])/su, /^.+\s/su, /^.*[^\p{Cs}]/su];

function* cutToSize(sentence: string): Generator<string> {
  let rest = sentence.trim();
  while (rest.length > MOST) {
    const head = rest.slice(0, MOST);
    const piece = CUTS.map((cut) => cut.exec(head)?.[0]).find(Boolean) ?? head;
    yield piece.trim();
    rest = rest.slice(piece.length).trim();
  }
  if (rest) yield rest;
}

/** The pieces in which a text is spoken. Together they hold all of it but white space. */
export function toSentences(text: string): string[] {
  const sentences: string[] = [];
  // A line that was wrapped in mid-sentence goes on in lower case.
  const unwrapped = text.replace(/(?<=\S) ?\r?\n(?=\p{Ll})/gu, ' ');
  let unfinished = '';
  for (const { segment } of new Intl.Segmenter('en', { granularity: 'sentence' }).segment(unwrapped)) {
    unfinished += segment;
    if (UNFINISHED.test(unfinished)) continue;
    sentences.push(...cutToSize(unfinished));
    unfinished = '';
  }
  return [...sentences, ...cutToSize(unfinished)];
}
