import type { SpeechEngine } from '@saywire/engine';
import { HAN, HAS_HAN, HAS_KANA, type Script, type Word } from '@saywire/protocol';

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

/** OpenCC's own name for this type is declared through an import that Node's resolution cannot follow. */
type Convert = (text: string) => string;

const converters = new Map<string, Promise<Convert>>();

// OpenCC expects text that is wholly in the other script, and damages some that is not: 干擾 becomes 幹擾, and 显著
// becomes 显着. A model's line may be in either script, or both. Characters change; regional words do not.
async function toSimplified(): Promise<Convert> {
  const { Converter } = await import('opencc-js/t2cn');
  const fromStandard = Converter({ from: 't', to: 'cn' }) as Convert;
  const fromTaiwan = Converter({ from: 'tw', to: 'cn' }) as Convert;
  return (text) => (fromStandard(text) === text ? text : fromTaiwan(text));
}

async function toTraditional(region: 'tw' | 'hk'): Promise<Convert> {
  const [simplify, { Converter }] = await Promise.all([
    scriptConverter('simplified'),
    import('opencc-js/cn2t'),
  ]);
  const convert = Converter({ from: 'cn', to: region }) as Convert;
  return (text) => {
    const simplified = simplify(text);
    const [given, simple, converted] = [[...text], [...simplified], [...convert(simplified)]];
    if (simple.length !== given.length || converted.length !== given.length) return converted.join('');
    // Where the model wrote a Traditional character, it knew which of several was meant.
    return given.map((character, at) => (character === simple[at] ? converted[at] : character)).join('');
  };
}

/** Cantonese gets Hong Kong's forms of Traditional characters, and Mandarin gets Taiwan's. */
function scriptConverter(script: Script, language = 'zh'): Promise<Convert> {
  const target = script === 'simplified' ? 'cn' : language === 'yue' ? 'hk' : 'tw';
  if (!converters.has(target))
    converters.set(target, target === 'cn' ? toSimplified() : toTraditional(target));
  return converters.get(target)!;
}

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
