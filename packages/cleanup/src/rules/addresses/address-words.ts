import { toPhrase, wordSet } from '../../words.js';

export interface AddressWords {
  /** The signs that are said as words, the longest phrase first. */
  signs: { phrase: string[]; sign: string }[];
  /** No part of an address is one of these. */
  smallWords: ReadonlySet<string>;
  /** Endings that are also words, as in "point de vue". They count only at the end of a clause or in a sure address. */
  wordlikeEndings: ReadonlySet<string>;
}

const WORDLIKE_ENDINGS =
  'in it me us is to be at so no app blog shop store site online tech cloud team test local info';

function language(signs: Record<string, string>, smallWords: string, wordlikeEndings: string): AddressWords {
  return {
    signs: Object.entries(signs)
      .flatMap(([sign, phrases]) => phrases.split('|').map((phrase) => ({ phrase: toPhrase(phrase), sign })))
      .sort((a, b) => b.phrase.length - a.phrase.length),
    smallWords: wordSet(smallWords),
    wordlikeEndings: wordSet(`${WORDLIKE_ENDINGS} ${wordlikeEndings}`),
  };
}

export const ADDRESS_WORDS = new Map(
  Object.entries({
    en: language(
      {
        '.': 'dot',
        '@': 'at sign|at',
        '/': 'forward slash|slash',
        '-': 'dash|hyphen',
        _: 'underscore',
        ':': 'colon',
      },
      `a an the my your our their his her its this that these those each every another any some no one of to in on at
       for with from by about and or but is are was were be as me us you him them it i we they he she
       red green blue black white yellow little small tiny big`,
      '',
    ),
    de: language(
      {
        '.': 'Punkt|dot',
        '@': 'at|ät|Klammeraffe',
        '/': 'Schrägstrich|slash',
        '-': 'Bindestrich|minus',
        _: 'Unterstrich',
      },
      'der die das den dem ein eine einen einem kein dieser diesen diesem jeder zum am im um an auf unter und oder ist in',
      'es',
    ),
    fr: language(
      {
        '.': 'point',
        '@': 'arobase|arrobase',
        '/': 'barre oblique|slash',
        _: 'tiret bas|tiret du bas|underscore',
        '-': "tiret|trait d'union",
      },
      'le la les un une ce cet cette du au à de des sur quel chaque son mon ton notre votre leur et ou est en bon seul',
      'de es ai net eu se au ca',
    ),
    es: language(
      { '.': 'punto', '@': 'arroba', '/': 'barra', _: 'guion bajo|guión bajo', '-': 'guion|guión' },
      'el la los las un una este ese aquel del al a de en su mi tu qué cada y o es otro buen primer tal las empresas',
      'de es se',
    ),
    pt: language(
      { '.': 'ponto', '@': 'arroba', '/': 'barra', _: 'underline|sublinhado', '-': 'hífen|traço' },
      'o a os as um uma este esse aquele do da no na ao de em seu meu que cada e ou é outro bom primeiro tal para',
      'de com eu se',
    ),
    zh: language(
      { '.': '点|點', '@': '艾特|at', '/': '斜杠|斜槓', _: '下划线|下劃線', '-': '横杠|橫槓' },
      '',
      '',
    ),
  }),
);

/** The top-level domains that people dictate. The whole list has hundreds of everyday words in it. */
export const DOMAIN_ENDINGS =
  wordSet(`com org net edu gov mil int io dev ai co xyz tv fm gg ly uk de fr es pt br cn jp kr ru ca au nz nl ch eu se dk
  fi pl cz mx ar tw hk sg ie za in it me us is to be at so no app blog shop store site online tech cloud team test local
  info biz`);

export const FILE_ENDINGS =
  wordSet(`pdf doc docx xls xlsx ppt pptx csv tsv txt rtf md json yaml yml toml xml html css js jsx ts tsx py rb rs java
  cpp sh sql png jpg jpeg gif svg webp heic mp3 mp4 mov wav zip tar gz exe dmg iso ini cfg conf env php ipynb log lock go
  c h`);
/** These follow a dot in prose too: "the dot product", "dot c". */
export const WORDLIKE_FILE_ENDINGS = wordSet('log lock go c h doc');
