import { toPhrase, wordSet } from '../words.js';

export interface Command {
  phrase: string[];
  mark: string;
  /** An everyday noun as well, so it takes more to read it as a command. */
  isCommonNoun: boolean;
}

export interface PunctuationWords {
  commands: Command[];
  /** These begin a noun phrase: "a comma", "the trial period". */
  determiners: ReadonlySet<string>;
  /** Straight before or after, these show that the mark is talked about or that the word means something else. */
  nounAfter: ReadonlySet<string>;
  nounBefore: ReadonlySet<string>;
  /** The same, for the everyday nouns and "new line" alone. */
  modifiers: ReadonlySet<string>;
  /** Between two of these, "comma" is a decimal sign. */
  digits: ReadonlySet<string>;
}

type Lists = Partial<Record<Exclude<keyof PunctuationWords, 'commands'>, string>>;

/** A `*` marks an everyday noun. */
function language(marks: Record<string, string>, lists: Lists): PunctuationWords {
  const commands = Object.entries(marks).flatMap(([mark, phrases]) =>
    phrases
      .split('|')
      .map((phrase) => ({ phrase: toPhrase(phrase), mark, isCommonNoun: phrase.endsWith('*') })),
  );
  const set = (name: keyof Lists): ReadonlySet<string> => wordSet(lists[name] ?? '');
  return {
    commands: commands.sort((a, b) => b.phrase.length - a.phrase.length),
    determiners: set('determiners'),
    nounAfter: set('nounAfter'),
    nounBefore: set('nounBefore'),
    modifiers: set('modifiers'),
    digits: set('digits'),
  };
}

const ENGLISH = language(
  {
    ',': 'comma',
    '.': 'full stop|period*',
    '?': 'question mark',
    '!': 'exclamation mark|exclamation point',
    ':': 'colon*',
    ';': 'semicolon|semi-colon|semi colon',
    '\n': 'new line|newline',
    '\n\n': 'new paragraph',
    '“': 'open quote',
    '”': 'close quote|end quote',
    '(': 'open parenthesis|open paren|open bracket',
    ')': 'close parenthesis|close paren|close bracket',
  },
  {
    determiners: 'a an the my your his its our their each every another any',
    nounAfter: 'word oxford serial missing extra trailing inverted stray big huge no without',
    nounBefore: `of separated delimited splice splices key character characters item items manager cancer ended
      ends began begins lasted lasts drama piece costume pain over`,
    modifiers: `this that her one whole brand entire entirely completely exciting bold trial grace waiting time
      notice cooling-off probation probationary reporting billing review transition rest long short brief same
      given extended first second third fourth last next free per which what sigmoid in during`,
  },
);

export const PUNCTUATION_WORDS = new Map<string, PunctuationWords>(
  Object.entries({
    en: ENGLISH,
    de: language(
      {
        ',': 'Komma',
        '.': 'Punkt*',
        '?': 'Fragezeichen',
        '!': 'Ausrufezeichen',
        ':': 'Doppelpunkt',
        '\n': 'neue Zeile',
        '\n\n': 'neuer Absatz',
      },
      {
        determiners:
          'der die das den dem ein eine einen einem kein keine jede jeder dieser diese diesem diesen mein zum am im',
        nounAfter: 'ohne und großes',
        nounBefore: 'für eins zwei drei vier fünf sechs sieben acht neun zehn elf zwölf',
        modifiers: 'guter wichtiger letzter nächster erster zweiter um zu',
        digits: 'null eins zwei drei vier fünf sechs sieben acht neun zehn',
      },
    ),
    fr: language(
      {
        ',': 'virgule',
        '.': 'point final',
        '?': "point d'interrogation",
        '!': "point d'exclamation",
        ';': 'point-virgule|point virgule',
        '\n': 'nouvelle ligne',
        '\n\n': 'nouveau paragraphe',
      },
      {
        determiners: 'le la un une ce cette chaque notre votre leur sa son ma mon du au',
        nounBefore: 'de du flottante',
        digits: 'zéro un deux trois quatre cinq six sept huit neuf dix',
      },
    ),
    es: language(
      {
        ',': 'coma*',
        '.': 'punto y seguido',
        '.\n\n': 'punto y aparte',
        ';': 'punto y coma',
        '?': 'signo de interrogación',
        '\n': 'nueva línea',
        '\n\n': 'nuevo párrafo',
      },
      {
        determiners: 'el la un una este esta cada su nuestra nuestro del al',
        nounAfter: 'en de que no se',
        nounBefore: 'de del',
        digits: 'cero uno dos tres cuatro cinco seis siete ocho nueve diez',
      },
    ),
    pt: language(
      {
        ',': 'vírgula',
        '.': 'ponto final',
        '?': 'ponto de interrogação',
        '!': 'ponto de exclamação',
        ';': 'ponto e vírgula',
        '\n': 'nova linha',
        '\n\n': 'novo parágrafo',
      },
      {
        determiners: 'o a um uma este esta cada sua nossa da do na no ao',
        nounBefore: 'de da do',
        digits: 'zero um dois três quatro cinco seis sete oito nove dez',
      },
    ),
  }),
);
