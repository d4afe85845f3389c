// The punctuation model returns a text with its spaces changed, and Chinese marks even in English. So only the
// places of its marks are taken from it, and put into the engine's own text and words.
import type { Recognition } from '@saywire/engine';
import { HAS_HAN } from '@saywire/protocol';

const LATIN_MARKS: Record<string, string> = { '，': ',', '、': ',', '。': '.', '？': '?' };

type Texts = Pick<Recognition, 'text' | 'words'>;

const charactersOf = (text: string): string[] => [...text.replace(/\s/g, '')];

/** The mark after each letter, or undefined if `punctuated` is not those letters with marks between. */
function findMarks(letters: readonly string[], punctuated: string): string[] | undefined {
  const marks: string[] = [];
  for (const character of charactersOf(punctuated)) {
    if (character === letters[marks.length]) marks.push('');
    else if (character in LATIN_MARKS && marks.length > 0) marks[marks.length - 1] = character;
    else return undefined;
  }
  return marks.length === letters.length ? marks : undefined;
}

export function applyPunctuation({ text, words }: Texts, punctuated: string): Texts {
  const letters = charactersOf(text);
  const marks = findMarks(letters, punctuated);
  if (!marks) return { text, words };
  const isEnglish = !HAS_HAN.test(text);
  const pronouns = new Set(
    [...text.matchAll(/(?<!\S)i(?=$|[\s'])/g)].map(({ index }) => charactersOf(text.slice(0, index)).length),
  );
  const written = letters.map((letter, index) => {
    if (!isEnglish) return letter + marks[index]!;
    const isCapital = index === 0 || /[。？]/.test(marks[index - 1]!) || pronouns.has(index);
    return (isCapital ? letter.toUpperCase() : letter) + (LATIN_MARKS[marks[index]!] ?? '');
  });
  const rewriter = (): ((part: string) => string) => {
    let next = 0;
    return (part) => part.replace(/\S/gu, () => written[next++] ?? '');
  };
  const rewriteWord = rewriter();
  return {
    // A Chinese mark brings its own space.
    text: rewriter()(text).replace(/([，、。？]) /g, '$1'),
    words: words?.map((word) => ({ ...word, text: rewriteWord(word.text) })),
  };
}
