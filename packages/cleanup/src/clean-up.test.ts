import fc from 'fast-check';
import { APP_KINDS, RULE_FAMILIES } from '@saywire/protocol';
import { describe, expect, test } from 'vitest';
import { cleanUp, ReplacementTable } from './index.js';
import { joinWords, splitWords } from './words.js';

const clean = (text, language?) => cleanUp([{ text, language }]).text;

test.each([
  ['en', 'Um, so we should, uh, ship it.', 'So we should ship it.'],
  ['en', 'Yesterday, um, we shipped, uh.', 'Yesterday, we shipped.'],
  ['en', 'It works. Um. Uh, iPhone too.', 'It works. iPhone too.'],
  ['en', 'It was, er, fine', 'It was fine'],
  ['en', 'Um.', ''],
  ['en', 'On Monday, no, Friday ', 'On Friday'],
  ['de', 'Ähm, wir treffen uns äh um 10 Uhr.', 'Wir treffen uns um 10 Uhr.'],
  ['fr', 'Euh, je je pense que oui.', 'Je pense que oui.'],
  ['zh', '嗯，我我我觉得呃可以逗号明天见句号', '我觉得可以，明天见。'],
  ['ja', 'えーと、明日です。', '明日です。'],
  [undefined, 'um I think that the the plan works', 'I think that the plan works'],
  ['en', 'I I think the, the plan is is is fine', 'I think the plan is fine'],
  ['en', 'Th- the w-w-window, I-I mean', 'The window, I mean'],
  ['en', 'hello comma world period how are you question mark', 'hello, world. How are you?'],
  ['en', 'Dear Anna, comma, new line. Thanks for the report, period.', 'Dear Anna,\nThanks for the report.'],
  ['en', 'That is all. New paragraph. Best wishes', 'That is all.\n\nBest wishes'],
  ['en', 'she said open quote fine close quote full stop', 'she said “fine”.'],
  ['en', 'the trial period ended comma sadly', 'the trial period ended, sadly'],
  ['en', 'see you soon period', 'see you soon.'],
  ['en', 'New line.', '\n'],
  ['de', 'Hallo Komma wie geht es Fragezeichen', 'Hallo, wie geht es?'],
  ['en', 'We need number one milk number two eggs', 'We need\n1. Milk\n2. Eggs'],
  ['en', 'Steps: One, pack. Two, leave. That is all.', 'Steps:\n1. Pack.\n2. Leave.\nThat is all.'],
  ['en', 'Number one, call Bo, number two, pay.', '1. Call Bo\n2. Pay.'],
])('%s: %j is cleaned', (language, said, written) => {
  expect(clean(said, language)).toBe(written);
});

describe('words that look like fillers survive', () => {
  test.each([
    ['pt', 'Comprei um carro.'],
    ['de', 'Er kommt um 10 Uhr, er sagt es.'],
    ['sv', 'Jag vill ha kaffe.'],
    ['da', 'Det er godt.'],
    ['en', 'Cut it to 5 mm, or 20 um if you can.'],
    ['en', 'She is in the ER at UM, uh-huh, with Umm Kulthum on.'],
    ['en', 'To err is human, and "um" is a word.'],
  ])('in %s: %j', (language, text) => expect(clean(text, language)).toBe(text));

  test.each([
    'um carro',
    'um 10 Uhr',
    'er',
    'ha',
    '5 mm',
    'Eu tenho um carro for sale',
    'die die die Regeln kennen',
  ])('in an unknown language: %j', (text) => expect([clean(text), clean(text, 'sw')]).toEqual([text, text]));

  test('each line goes by the language it was spoken in', () => {
    const lines = [
      { text: 'Um, he said:', language: 'en' },
      { text: 'Um carro.', language: 'pt' },
    ];
    expect(cleanUp(lines).text).toBe('He said: Um carro.');
  });
});

test.each([
  ['en', 'The trial period ended.'],
  ['en', 'It dates from the early Edo period.'],
  ['en', 'Period furniture sells for a period of time.'],
  ['en', 'We launched a new line of products, and a whole new line.'],
  ['en', "Add a comma, an Oxford comma, or use comma separated values in Nike's new line."],
  ['en', 'The car came to a full stop, which left a big question mark.'],
  ['en', 'Screening for colon cancer examines the colon.'],
  ['en', 'She had had enough, and knew that that was very very very bad.'],
  ['en', 'Call five five five, then re-read the a- and b-sides.'],
  ['en', 'Go with plan A, a safe one.'],
  ['en', 'We are number one in Spain and number two in Italy.'],
  ['en', 'One, two, three, go. Install version 1. Then 2. Done.'],
  ['en', 'Mail um@example.com (not [this] or {that}).'],
  ['de', 'Das ist ein guter Punkt, es sind drei Komma fünf Prozent.'],
  ['fr', 'Nous nous voyons sur la nouvelle ligne.'],
  ['es', 'Está en coma, y espero que coma.'],
  ['zh', '他想换行业，给这件事画上句号。谢谢。'],
])('ordinary prose is left alone in %s: %j', (language, text) => expect(clean(text, language)).toBe(text));

describe('a family of rules can be switched off alone', () => {
  const FAMILIES = [
    ['fillers', 'We could, um, try.'],
    ['stutters', 'We want the the plan.'],
    ['corrections', 'Come on Monday, no, Friday.'],
    ['punctuation', 'Fine comma thanks.'],
    ['addresses', 'See example dot com.'],
    ['code', 'Rename it to camel case user name in there.', 'code'],
    ['numbers', 'It costs five dollars.'],
    ['lists', 'Bullet point milk.'],
    ['letters', 'It is done. Best regards, Anna.'],
    ['sentences', 'see you to morrow'],
  ];

  test.each(FAMILIES)('%s', (family, text, appKind) => {
    const without = (skipRules) => cleanUp([{ text, language: 'en' }], [], { appKind, skipRules }).text;
    expect(without([family])).toBe(text);
    expect(without([])).not.toBe(text);
    expect(without(RULE_FAMILIES.filter((other) => other !== family))).toBe(without([]));
  });
});

test('what the dictionary writes is left alone by the later rules, and goes before them', () => {
  const table = new ReplacementTable([
    { spoken: 'btw', written: 'by the way' },
    { spoken: 'cube control', written: 'kubectl' },
    { spoken: 'twenty four seven', written: '24/7' },
    { spoken: 'my rate', written: 'five dollars a line', isSnippet: true },
  ]);
  const written = ['btw we run twenty four seven', 'cube control failed', 'my rate'].map(
    (text) => cleanUp([{ text, language: 'en' }], [table], {}).text,
  );
  expect(written).toEqual(['By the way we run 24/7.', 'kubectl failed.', 'five dollars a line']);
});

test.each([
  ['sales grew by twelve percent', 'Sales grew by 12%.'],
  ['Tuesday, no, Wednesday', 'Wednesday.'],
  ['Wir kommen am Montag, nein, am Freitag.', 'Wir kommen am Freitag.'],
  ['um carro', 'um carro'],
])('the language of %j is told from its words', (text, written) => {
  expect(cleanUp([{ text }], [], {}).text).toBe(written);
});

describe('any text', () => {
  const language = fc.constantFrom(undefined, 'en', 'de', 'fr', 'es', 'pt', 'zh', 'ja', 'constructor');
  const noise = fc.constantFrom(
    ...'um|Uh,|comma|period|new line|number one|number two|1.|2.|the the|I-I|th-|open quote|...|"|\n|呃'.split(
      '|',
    ),
  );

  test('is split into words without loss', () => {
    fc.assert(fc.property(fc.string({ unit: 'binary' }), (text) => joinWords(splitWords(text)) === text));
  });

  test('keeps its real words, in order', () => {
    fc.assert(
      fc.property(fc.array(fc.array(noise, { maxLength: 4 })), language, (gaps, spoken) => {
        const text = gaps.map((gap, index) => [...gap, `word${index}`].join(' ')).join(' ');
        expect(clean(text, spoken).match(/word\d+/g)).toEqual(text.match(/word\d+/g));
      }),
      { numRuns: 300 },
    );
  });

  test('made of the words that rules look for gets no letter that was not said', () => {
    const trigger = fc.constantFrom(
      ...`no|No,|sorry,|I mean|or|rather|make that|scratch that.|to|the|is|what|can|you|Monday|May|Anna|$5|10%|one|twenty|five|
        hundred|point|first|oh|dollars|percent|PM|at|dot|com|slash|dash|camel case|git|A|B|bullet point|number one|Hi|
        best regards,|new line|period|plus|double|minus|version|?|.|,|"|不对|三|点|nein,|Punkt`.split(
        /\|\s*/,
      ),
    );
    const appKind = fc.constantFrom(undefined, ...APP_KINDS);
    const letters = (text) => text.toLowerCase().replace(/(?<=\d)(?:st|nd|rd|th)|[^a-z]/g, '');
    fc.assert(
      fc.property(
        fc.array(trigger, { maxLength: 14, size: 'max' }),
        language,
        appKind,
        (parts, spoken, kind) => {
          const text = parts
            .map((part) => `${part} `)
            .join('')
            .slice(0, parts.length % 2 ? -1 : undefined);
          const written = cleanUp([{ text, language: spoken }], [], { appKind: kind }).text;
          expect([...letters(written)].filter((letter) => !letters(text).includes(letter))).toEqual([]);
          expect(letters(written).length).toBeLessThanOrEqual(letters(text).length);
        },
      ),
      { numRuns: 5000 },
    );
  });

  test('with no filler, repeat or command in it comes back unchanged', () => {
    const word = fc.tuple(
      fc.stringMatching(/^[B-Db-d][a-z]{0,5}q$/),
      fc.constantFrom('', ',', '.', '?', ')'),
    );
    fc.assert(
      fc.property(
        fc.uniqueArray(word, { selector: ([text]) => text.toLowerCase() }),
        language,
        (words, spoken) => {
          const text = words.map((parts) => parts.join('')).join(' ');
          expect(clean(text, spoken)).toBe(text);
        },
      ),
    );
  });
});
