// OpenCC expects text that is wholly in the other script, and damages some that is not: 干擾 becomes 幹擾, and 显著
// becomes 显着. A model's line may be in either script, or both. Characters change; regional words do not.
import type { Script } from '@saywire/protocol';

/** OpenCC's own name for this type is declared through an import that Node's resolution cannot follow. */
export type Convert = (text: string) => string;

const converters = new Map<string, Promise<Convert>>();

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
export function scriptConverter(script: Script, language = 'zh'): Promise<Convert> {
  const target = script === 'simplified' ? 'cn' : language === 'yue' ? 'hk' : 'tw';
  if (!converters.has(target))
    converters.set(target, target === 'cn' ? toSimplified() : toTraditional(target));
  return converters.get(target)!;
}
