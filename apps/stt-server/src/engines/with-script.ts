import type { SpeechEngine } from '@saywire/engine';
import type { Word } from '@saywire/protocol';
import { scriptConverter, type Convert } from './script-converter.js';

const HAN = /\p{Script=Han}/u;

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

/** Keeps Chinese to one script. Japanese shares many characters, and is left as it is. */
export function withScript(engine: SpeechEngine): SpeechEngine {
  return {
    info: engine.info,
    async recognize(request, control) {
      const recognition = await engine.recognize(request, control);
      const { text, language, words } = recognition;
      if ((language !== 'zh' && language !== 'yue') || !HAN.test(text)) return recognition;
      const script = request.script ?? (language === 'yue' ? 'traditional' : 'simplified');
      const convert = await scriptConverter(script, language);
      return { ...recognition, text: convert(text), words: words && convertWords(words, convert) };
    },
    close: () => engine.close(),
  };
}
