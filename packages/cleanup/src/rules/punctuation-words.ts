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
  /** These may stand between a determiner and its noun. English has a lexicon instead. */
  adjectives: ReadonlySet<string>;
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
    adjectives: set('adjectives'),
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
    nounBefore: `of separated delimited splice splices key character characters after before between usage placement errors rules hanging hangs remains item items manager cancer ended
      ends began begins lasted lasts drama piece costume pain over`,
    modifiers: `this that her one whole brand entire entirely completely exciting bold trial grace waiting time
      notice cooling-off probation probationary reporting billing review transition rest long short brief same
      given extended first second third fourth last next free per which what sigmoid in during`,
  },
);

const CHINESE = language(
  {
    '，': '逗号|逗號',
    '。': '句号|句號',
    '？': '问号|問號',
    '！': '感叹号|感嘆號',
    '：': '冒号|冒號',
    '\n': '换行|換行',
    '\n\n': '新段落|另起一段',
  },
  {
    // After a measure word or a verb of writing, the mark is being talked about: 画上句号, 一个问号.
    determiners: '个 個 的 上 下 用 了 加 打 是 画 畫 划 些 脸 臉 满 滿 把 过 過 和 与 與 或',
    nounBefore: '分 隔 表 的 和 或 与 與 后 後 前 之 是 用 结 結',
  },
);

export const PUNCTUATION_WORDS = new Map<string, PunctuationWords>(
  Object.entries({
    en: ENGLISH,
    zh: CHINESE,
    yue: CHINESE,
    ja: language({ '\n': '改行' }, {}),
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
          'der die das den dem ein eine einen einem einer kein keine keinen jede jeder jedes jedem dieser diese dieses diesem diesen mein dein sein ihr unser zum zur am im vom beim ins viele mehrere zwei drei',
        nounAfter: 'ohne und oder mit per durch statt von auf wort großes',
        nounBefore:
          'getrennt gesetzt setzen fehlt steht hinter aus anstelle verwendet für eins zwei drei vier fünf sechs sieben acht neun zehn elf zwölf',
        modifiers: 'guter wichtiger letzter nächster erster zweiter um zu',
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
        nounAfter: 'sans de par en avec mot',
        nounBefore: 'de du des à au aux flottante',
        adjectives:
          'grand gros petit petite seul seule simple vrai vraie véritable dernier dernière premier première toute même beau belle énorme autre',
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
        determiners: 'el la un una otro otra este esta cada su nuestra nuestro del al',
        nounAfter: 'en de que no se sin con por poner puso pone ponen pondrá puesto marca',
        nounBefore: 'de del a al',
        adjectives:
          'gran pequeño pequeña solo sola simple verdadero auténtico último última primer primera enorme nuevo',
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
        determiners: 'o a um uma outro outra este esta cada sua nossa da do na no ao',
        nounAfter: 'sem com por de pôr põe pôs colocar coloca colocou',
        nounBefore: 'de da do em na no à ao nessa nesse nisso',
        adjectives:
          'grande pequeno pequena só simples verdadeiro último última primeiro primeira único única enorme',
      },
    ),
  }),
);
