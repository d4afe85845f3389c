import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { joinPolishResults } from '../join-takes.js';
import { fitToCursor } from './fit-to-cursor.js';

/** `field` has a bar for the cursor. Gives the field once the take is in. */
function landed(field, text, { appKind, ...take } = { keepsCase: false }) {
  const [beforeCursor, afterCursor] = field.split('|');
  return beforeCursor + fitToCursor({ text, ...take }, { beforeCursor, afterCursor, appKind }) + afterCursor;
}

const CASES = {
  sentences: [
    ['|', 'Sounds good.', 'Sounds good.'],
    ['|', 'sounds good.', 'Sounds good.'],
    ['Can we move the meeting?|', 'Sounds good.', 'Can we move the meeting? Sounds good.'],
    ['Done. |', ' next one.', 'Done. Next one.'],
    ['Ask Mark| before Friday.', 'And the finance team.', 'Ask Mark and the finance team before Friday.'],
    ['Ask Mark |before Friday.', 'And the team.', 'Ask Mark and the team before Friday.'],
    ['Send it to |Mark.', 'Our friend.', 'Send it to our friend Mark.'],
    ['It costs |$5.', 'About.', 'It costs about $5.'],
    ['One.| Three.', 'Two.', 'One. Two. Three.'],
    ['|Three.', 'Two.', 'Two. Three.'],
    ['|iPhones are out.', 'Good news.', 'Good news. iPhones are out.'],
    ['I think| The rest can wait.', 'So too.', 'I think so too. The rest can wait.'],
    ['Thanks,|', 'That helps.', 'Thanks, that helps.'],
    ['I think |', "I'm late.", "I think I'm late."],
    ['Ask |', 'NASA first.', 'Ask NASA first.'],
    ['Note:|', 'The door sticks.', 'Note: The door sticks.'],
    ['Well…|', 'Maybe.', 'Well… Maybe.'],
    ['Great 🎉|', 'See you.', 'Great 🎉 See you.'],
  ],
  'last marks': [
    ['See you|.', 'Tomorrow.', 'See you tomorrow.'],
    ['Well|, no.', 'Maybe,', 'Well maybe, no.'],
    ['Tell me| before Friday?', 'Can you come?', 'Tell me can you come before Friday?'],
    ['It was| and cheap.', 'Really good!', 'It was really good and cheap.'],
    ['Can you|?', 'Come?', 'Can you come?'],
    ['So| and left.', 'He waited...', 'So he waited... and left.'],
    ['Hello|', ', world.', 'Hello, world.'],
    ['Hello| and', '.', 'Hello. and'],
    ['Open|', '.env first.', 'Open .env first.'],
  ],
  abbreviations: [
    ['Ask Dr. |', 'Brown.', 'Ask Dr. Brown.'],
    ['Ask Dr.| Smith.', 'Rose.', 'Ask Dr. Rose Smith.'],
    ['Fruit, e.g. |', 'Apples.', 'Fruit, e.g. apples.'],
    ['Come at 3 p.m.|', 'Bring slides.', 'Come at 3 p.m. Bring slides.'],
    ['Pens, etc. |', 'and paper.', 'Pens, etc. and paper.'],
    ['Come| on Friday.', 'At 3 p.m.', 'Come at 3 p.m. on Friday.'],
    ['Come|.', 'At 3 p.m.', 'Come at 3 p.m.'],
    ['Buy| today.', 'Pens, ink, etc.', 'Buy pens, ink, etc. today.'],
    ['Go| now.', 'To example.co.uk.', 'Go to example.co.uk now.'],
    ['It took 5 ms.|', 'good.', 'It took 5 ms. Good.'],
  ],
  'quotes and brackets': [
    ['He said, "|"', 'Come in.', 'He said, "Come in."'],
    ['He said “|” and left.', 'Come in.', 'He said “Come in” and left.'],
    ['He said "stop."|', 'then he left.', 'He said "stop." Then he left.'],
    ['The "big one"|', 'Is here.', 'The "big one" is here.'],
    ['Read |"Emma" now.', 'The novel', 'Read the novel "Emma" now.'],
    ['The plan (|) works.', 'See below.', 'The plan (see below) works.'],
    ['The plan (|) works.', 'Why not?', 'The plan (why not?) works.'],
    ['Done. (|)', 'See below.', 'Done. (See below.)'],
    ["The dogs'|", 'Bowls.', "The dogs' bowls."],
    ["It is |'s turn.", 'The boss.', "It is the boss's turn."],
    ['A well-|', 'Known fact.', 'A well-known fact.'],
    ['It costs $|', '20.', 'It costs $20.'],
    ['We use C#|', 'At work.', 'We use C# at work.'],
  ],
  'lines and lists': [
    ['Hi Bob,\n\n|', 'Thanks.', 'Hi Bob,\n\nThanks.'],
    ['One|\ntwo', 'More.', 'One more.\ntwo'],
    ['One,|', '\n\nNew topic.', 'One,\n\nNew topic.'],
    ['One.|two', 'Done.\n', 'One. Done.\ntwo'],
    ['Buy:\n- |', 'milk', 'Buy:\n- Milk'],
    ['Buy:\n-|', 'Milk', 'Buy:\n- Milk'],
    ['1) |', 'Milk', '1) Milk'],
    ['- [ ] |', 'Milk', '- [ ] Milk'],
    ['Buy:|', '- Milk\n- Eggs', 'Buy:\n- Milk\n- Eggs'],
    ['Buy:\n- |', '- Milk\n- Eggs', 'Buy:\n- Milk\n- Eggs'],
    ['Yes - |', 'Of course.', 'Yes - of course.'],
  ],
  'Spanish and Portuguese': [
    ['Hola,|', '¿Cómo estás?', 'Hola, ¿cómo estás?'],
    ['Hola. ¿|', '¿Cómo estás?', 'Hola. ¿Cómo estás?'],
    ['Dime,| preguntó.', '¿Vienes?', 'Dime, ¿vienes? preguntó.'],
    ['| antes del viernes?', '¿Puedes venir?', '¿Puedes venir antes del viernes?'],
    ['Dijo «|».', 'Hola.', 'Dijo «Hola».'],
    ['Fale com o João| amanhã.', 'E com a equipa.', 'Fale com o João e com a equipa amanhã.'],
  ],
  French: [
    ['Tu viens ?|', 'À demain.', 'Tu viens ? À demain.'],
    ['Vous venez|', '?', 'Vous venez ?'],
    ['Vous venez |?', 'Demain ?', 'Vous venez demain ?'],
    ['Vous venez|?', 'Demain.', 'Vous venez demain?'],
    ['Dites| avant lundi.', 'Si vous venez\u202f?', 'Dites si vous venez avant lundi.'],
    ['Elle dit «|»', 'Bonjour.', 'Elle dit « Bonjour. »'],
    ['Elle dit « oui »|', 'Et part.', 'Elle dit « oui » et part.'],
    ["Voici l'|", 'École.', "Voici l'école."],
  ],
  German: [
    ['Er sagte „|“', 'Hallo.', 'Er sagte „Hallo.“'],
    ['Er sagte „ja“|', 'Und ging.', 'Er sagte „ja“ und ging.'],
    ['Er sagte »ja«|', 'Und ging.', 'Er sagte »ja« und ging.'],
    ['Obst, z. B. |', 'Frische Äpfel.', 'Obst, z. B. frische Äpfel.'],
  ],
  'Chinese and Japanese': [
    ['你好。|', '明天见。', '你好。明天见。'],
    ['我们明天|开会。', '下午三点。', '我们明天下午三点开会。'],
    ['好的。|再见。', '谢谢。', '好的。谢谢。再见。'],
    ['我用|写代码', 'python.', '我用python写代码'],
    ['他说：“好。”|', 'OK', '他说：“好。”OK'],
    ['明日|。', '会いましょう。', '明日会いましょう。'],
    ['OK.|', 'ありがとう。', 'OK.ありがとう。'],
    ['안녕하세요.|', '반갑습니다.', '안녕하세요. 반갑습니다.'],
  ],
};

describe.for(Object.entries(CASES))('%s', ([, cases]) => {
  it.for(cases)('%j takes %j', ([field, text, expected]) => expect(landed(field, text)).toBe(expected));
});

it('keeps the capital of a name, and with no word from the server lowers only function words', () => {
  expect(landed('Ask |', 'Mark.', { keepsCase: true })).toBe('Ask Mark.');
  expect(landed('|', 'npm is slow.', { keepsCase: true })).toBe('npm is slow.');
  const lowered = ['And so on', "It's late", 'A dog', 'Der Hund', 'Avec toi'];
  const kept = ['Mark it', 'Will Smith', 'Los Angeles', 'A.', 'Sie auch', 'IT support', 'An.txt'];
  for (const text of lowered)
    expect(landed('x |', text, {})).toBe(`x ${text[0].toLowerCase()}${text.slice(1)}`);
  for (const text of kept) expect(landed('x |', text, {})).toBe(`x ${text}`);
});

it.for([
  ['me@host:~$ |', 'git status', 'me@host:~$ git status'],
  ['C:\\Users>|', ' dir', 'C:\\Users>dir'],
  ['host% |', 'Hello.', 'host% Hello.'],
  ['❯ |try this', 'Fix it.', '❯ Fix it.try this'],
  ['$ git|', '--version', '$ git --version'],
  ['Up by 5%|', 'Since May.', 'Up by 5% since May.'],
])('in a terminal, %j takes %j', ([field, text, expected]) => {
  expect(landed(field, text, { keepsCase: false, appKind: 'terminal' })).toBe(expected);
});

it('changes nothing on a side that is not known', () => {
  const take = { text: ' and so. ', keepsCase: false };
  expect(fitToCursor(take, {})).toBe(' and so. ');
  expect(fitToCursor(take, { beforeCursor: '' })).toBe('And so. ');
  expect(fitToCursor(take, { afterCursor: ' on' })).toBe(' and so');
});

it('changes nothing the second time, and never a word', () => {
  const pieces = [...' \n.,?!:;¿¡"\'«»“()-$%。，好éßİI1', '  ', '- ', '1. ', '\u00a0'];
  const words = ['The', 'the', 'Mark', 'a', 'A', 'je', 'Et', 'Dr.', 'e.g.', 'p.m.', "l'", 'La', '...'];
  const text = fc.string({ unit: fc.constantFrom(...pieces, ...words), maxLength: 8 });
  const maybe = (values) => fc.option(values, { nil: undefined });
  const cursors = fc.record({
    beforeCursor: maybe(text),
    afterCursor: maybe(text),
    appKind: maybe(fc.constantFrom('terminal', 'code', 'mail')),
  });
  const letters = (value) => value.replace(/\P{L}/gu, '').toLowerCase();
  fc.assert(
    fc.property(text, maybe(fc.boolean()), cursors, (text, keepsCase, cursor) => {
      const once = fitToCursor({ text, keepsCase }, cursor);
      expect(fitToCursor({ text: once, keepsCase }, cursor)).toBe(once);
      expect(letters(once)).toBe(letters(text));
    }),
    { seed: 14, numRuns: 30_000 },
  );
});

it('joins fitted takes with the spaces that they have, under the first one’s case', () => {
  const take = (text, keepsCase, mode = 'clean') => ({ text, raw: text.trim() || 'um', keepsCase, mode });
  const joined = (...takes) => joinPolishResults(takes);
  expect(joined(take(''), take(' Mark.', true), take(' Two. ', false), take('Three.'))).toMatchObject({
    text: ' Mark. Two. Three.',
    keepsCase: true,
  });
  expect(joined(take('One'), take(', two.'), take('Three.'), take('好。'), take('OK')).text).toBe(
    'One, two. Three.好。OK',
  );
  const heard = joined(take('好', undefined, 'raw'), take('OK', undefined, 'raw'));
  expect(heard.text).toBe(heard.raw);
  expect(heard).not.toHaveProperty('keepsCase');
});
