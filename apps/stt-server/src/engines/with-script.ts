import type { SpeechEngine } from '@saywire/engine';
import { HAN, HAS_HAN, HAS_KANA, type Word } from '@saywire/protocol';
import { scriptConverter, type Convert } from './script-converter.js';

/** After or before a Chinese character. A full stop counts only after one, and not in a file's name or an ellipsis. */
const NARROW_MARK = new RegExp(
  `(?<=[${HAN}])(?:[,?!:;]|\\.(?![.\\w]))|(?<![\\p{sc=Latin}.])[,?!](?= ?[${HAN}])`,
  'gu',
);
/** A full-width mark brings its own space. */
const SPACE_AFTER_MARK = new RegExp(`(?<=[，。？！：；]) (?=[${HAN}])`, 'gu');
const WIDE_MARKS: Record<string, string> = {
  ',': '，',
  '.': '。',
  '?': '？',
  '!': '！',
  ':': '：',
  ';': '；',
};

const widenMarks = (text: string): string => text.replace(NARROW_MARK, (mark) => WIDE_MARKS[mark]!);

/** A line in another language may hold a Chinese sentence. Japanese and Korean write their own Han characters. */
const holdsChinese = (text: string, language: string): boolean =>
  HAS_HAN.test(text) &&
  (['zh', 'yue'].includes(language) || (!['ja', 'ko'].includes(language) && !HAS_KANA.test(text)));

/** A character's form depends on its neighbours, so the words are converted together and then cut apart again. */
function convertWords(words: readonly Word[], convert: Convert): Word[] {
  const joined = words.map(({ text }) => text).join('');
  const characters = [...convert(joined)];
  const isAligned = characters.length === [...joined].length;
  return words.map((word) => ({
    ...word,
    text: isAligned ? characters.splice(0, [...word.text].length).join('') : convert(word.text),
  }));
}

/** Keeps Chinese to one script, with full-width marks. */
export function withScript(engine: SpeechEngine): SpeechEngine {
  return {
    info: engine.info,
    async recognize(request, control) {
      const recognition = await engine.recognize(request, control);
      const { text, language, words } = recognition;
      if (!language || !holdsChinese(text, language)) return recognition;
      const script = request.script ?? (language === 'yue' ? 'traditional' : 'simplified');
      const inScript = await scriptConverter(script, language);
      const convert = (part: string): string => widenMarks(inScript(part));
      return {
        ...recognition,
        text: convert(text).replace(SPACE_AFTER_MARK, ''),
        words: words && convertWords(words, convert),
      };
    },
    close: () => engine.close(),
  };
}
