import type { Recognition, SpeechEngine } from '@saywire/engine';
import { HAS_HAN } from '@saywire/protocol';
import type { AuxiliaryModel } from './auxiliary-model.js';

const PUNCTUATED_LANGUAGES = ['zh', 'en', 'yue'];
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

/**
 * The punctuation model returns a text with its spaces changed, and Chinese marks even in English. So only the
 * places of its marks are taken from it, and put into the engine's own text and words.
 */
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

/** Punctuates the finals of an engine that does not. Partials stay bare, since their marks would keep moving. */
export function withPunctuation(engine: SpeechEngine, model: AuxiliaryModel<'punctuate'>): SpeechEngine {
  if (!engine.info.capabilities.unpunctuated) return engine;
  return {
    info: engine.info,
    async recognize(request, control) {
      const recognition = await engine.recognize(request, control);
      const { text, language = '', stats } = recognition;
      const applies = text && request.quality === 'final' && PUNCTUATED_LANGUAGES.includes(language);
      if (!applies || !(request.punctuate ?? model.isInstalled)) return recognition;
      const startedMs = performance.now();
      try {
        const punctuated = applyPunctuation(recognition, await model.call(text));
        const stageMs = { ...stats.stageMs, punctuate: performance.now() - startedMs };
        return { ...recognition, ...punctuated, stats: { ...stats, stageMs } };
      } catch (error) {
        if (request.punctuate) throw error;
        // Nobody asked for the marks, so their failure must not cost the words. It shows in the metrics.
        return { ...recognition, stats: { ...stats, retries: [...stats.retries, 'punctuation-failed'] } };
      }
    },
    close: async () => void (await Promise.all([model.close(), engine.close()])),
  };
}
