// The cases are model-written and model-labelled.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { reviewTidying } from '../../index.js';
import { mend } from './mend.js';

const light = (input, output, more = {}) => reviewTidying({ mode: 'light', input, output, ...more });

test.each([
  ['a correction', 'Give the keys to Omar. I mean to Lena.', 'Give the keys to Lena.'],
  ['one that begins the text', 'Paint the door, no, sand the door first.', 'Sand the door first.'],
  ['one with no commas', 'The shop opens after no before lunch.', 'The shop opens before lunch.'],
  ['one that comes late', 'Order 15 chairs for Monday, no, 16.', 'Order 16 chairs for Monday.'],
  ['a sentence withdrawn', 'We close early. Scratch that. We stay open.', 'We stay open.'],
  ['one at the end', 'Buy some milk. Buy eggs as well, scratch that.', 'Buy some milk.'],
  ['a false start', 'We should go to the we should leave now.', 'We should leave now.'],
  ['a run-on', 'The build is green we can ship it.', 'The build is green. We can ship it.'],
  [
    'a stop in a pause',
    'The trouble with it is. That nobody reads it.',
    'The trouble with it is that nobody reads it.',
  ],
  ['a stop after half a sentence', 'If it rains. We stay home.', 'If it rains, we stay home.'],
  ['a question', 'So the hall is booked, is that all.', 'So the hall is booked, is that all?'],
  ['a question that runs on', 'Can you come at noon I leave after?', 'Can you come at noon? I leave after.'],
  ['commas', 'Bring pens paper and tape.', 'Bring pens, paper, and tape.'],
  ['a capital on a name', 'We fly to paris and i return alone.', 'We fly to Paris and I return alone.'],
  ['homophones', 'Their going to loose the contract.', "They're going to lose the contract."],
  ['a misheard word', 'We need a peace of the cake.', 'We need a piece of the cake.'],
  ['an address', 'Mail it to jo at example.com today.', 'Mail it to jo@example.com today.'],
  [
    'a path',
    'See example.org slash docs slash new underscore user now.',
    'See example.org/docs/new_user now.',
  ],
  ['a time', 'We start at four thirty sharp.', 'We start at 4:30 sharp.'],
  ['a sum', 'It was fifty dollars in all.', 'It was $50 in all.'],
  ['German', 'kannst du mir den bericht schicken', 'Kannst du mir den Bericht schicken?'],
  ['accents', 'Nous allons a Paris avec elle.', 'Nous allons à Paris avec elle.'],
  ['Chinese', '我们明天下午三点不对四点开会', '我们明天下午四点开会。'],
])('the model may mend %s', (_, input, output) => expect(light(input, output)).toEqual({ text: output }));

test.each([
  ['a paragraph', 'That is all.\n\nNext we pack.', 'That is all. Next we pack.'],
  ['a letter', 'Hi Jo,\n\nIt came today.\n\nThanks,\nSam', 'Hi Jo, it came today. Thanks, Sam.'],
  ['a list', 'We need:\n1. A desk\n2. A lamp', 'We need:\n- a desk.\n- a lamp.'],
  ['one line', 'Hi Jo, it came today.', 'Hi Jo,\n\nIt came today.'],
  ['small words', "I'm sorry, but the room is taken.", 'Sorry, but the room is taken.'],
  ['no more small words', 'I think we can go.', 'I think that we can go.'],
  ['a contraction', "I am sure it's fine.", "I'm sure it is fine."],
  ['a doubled word', 'He had had enough of it.', 'He had enough of it.'],
  ['a cue that is prose', 'No, I mean what I wrote.', 'I mean what I wrote.'],
  ['a negation', 'We found no errors in it.', 'We saw errors in it.'],
  ['a word before a negation', 'There is no time to lose.', 'Time to lose.'],
  ['a Spanish negation', 'Hoy yo no voy con usted.', 'Hoy voy con usted.'],
  ['a slip whose repair the model lost', 'Is it shut, ugh, I mean open?', 'Is it shut?'],
  ['a tense', 'They run the shop and send the bills.', 'They run the shop and sent the bills.'],
  ['British spelling', 'We organise the colour of the centre.', 'We organize the color of the center.'],
  ['a small number', 'We have three options left.', 'We have 3 options left.'],
  ['a written form', 'It rose 12% to $4,200.', 'It rose twelve percent to 4200 dollars.'],
  ['a sign', 'It costs $40 a month.', 'It costs 40 a month.'],
  ['the last mark', 'Thanks for the quick reply.', 'Thanks for the quick reply!'],
  ['a question mark', 'Can you come by later?', 'Can you come by later'],
  ['a statement', 'I wonder if he is coming.', 'I wonder if he is coming?'],
  ['two sentences', 'The draft is done. The rest follows.', 'The draft is done, the rest follows.'],
  ['one sentence', 'I read it this morning, and it is good.', 'I read it this morning. And it is good.'],
  ['an abbreviation', 'Ask Dr. Green about it.', 'Ask Dr Green about it.'],
  ['an open end', 'We can talk later if the', 'We can talk later if the.'],
  ['a first capital', 'And then call the bank.', 'and then call the bank.'],
  ['no quotation marks', 'Open the file called notes.txt.', 'Open the file called "notes.txt".'],
])('the rules keep %s', (_, input, output) => {
  expect(mend({ mode: 'light', input, output })).toBe(input);
  expect(light(input, output).text ?? input).toBe(input);
});

test('a good change is taken from among bad ones', () => {
  expect(
    light("I am told that it's on Monday, sorry, Friday.\n\nSee you.", "I'm told it is on Friday. See you!"),
  ).toEqual({
    text: "I am told that it's on Friday.\n\nSee you.",
  });
});

test.each([
  ['Say that we are lost, scratch that. Say that we are close.', 'We are close.', 'Say that we are close.'],
  ['Hand the parcel to Omar. I mean to Lena.', 'Hand the package to Lena.', 'Hand the parcel to Lena.'],
])('a correction is taken without the words that the model changed beside it: %j', (input, output, text) =>
  expect(light(input, output)).toEqual({ text }),
);

test('an output that only strays is refused', () => {
  expect(light('The new design looks great.', 'The new layout looks awful.')).toEqual({
    fault: 'changed_wording',
  });
});

test('what the dictionary or a spoken mark wrote stays', () => {
  const heard = 'We use react native full stop daily builds run with cube control';
  const input = 'We use React Native. Daily builds run with kubectl.';
  const output = 'We use react native daily builds run with Kubectl.';
  expect(light(input, output, { heard, vocabulary: ['kubectl'] })).toEqual({ text: input });
});

test('a term replaces what sounds like it, but not an ordinary word', () => {
  const vocabulary = ['Kubernetes', 'LaTeX', 'Claude'];
  expect(light('It is in the cloud now.', 'It is in the Claude now.', { vocabulary }).text).toBe(
    'It is in the cloud now.',
  );
  expect(light('It runs on Cooper Netties now.', 'It runs on Kubernetes now.', { vocabulary }).text).toBe(
    'It runs on Kubernetes now.',
  );
  expect(light('The gloves are latex ones.', 'The gloves are LaTeX ones.', { vocabulary }).text).toBe(
    'The gloves are latex ones.',
  );
});

test.each([
  [{ appKind: 'terminal' }, 'git push origin main', 'Git push origin main.'],
  [{ skipRules: ['sentences'] }, 'wir sehen uns morgen', 'Wir sehen uns morgen.'],
  [{ skipRules: ['corrections'] }, 'Come on Monday, no, Friday.', 'Come on Friday.'],
  [{ skipRules: ['numbers'] }, 'It was fifty dollars.', 'It was $50.'],
  [{ skipRules: ['addresses'] }, 'Mail jo at example dot com.', 'Mail jo@example.com.'],
])('with %j the model does not do what the rules may not', (options, input, output) =>
  expect(light(input, output, options)).toEqual({ text: input }),
);

test("a style of the user's own lets the model depart from the rules", () => {
  expect(light('I am on my way.', "i'm on my way", { hasStyle: true })).toEqual({ text: "i'm on my way" });
});

test('whatever the model writes, prose keeps its words and its lines', () => {
  const texts = fc
    .array(
      fc.tuple(
        fc.constantFrom(...'We ship it’s Anna $5 12% today 好 report'.split(' ')),
        fc.constantFrom(' ', ', ', '. ', '\n', '? ', ' — '),
      ),
    )
    .map((words) => words.flat().join(''));
  const withoutMarks = (text) => text.toLowerCase().replace(/[,.? ]/g, '');
  fc.assert(
    fc.property(texts, texts, (input, output) => {
      expect(withoutMarks(mend({ mode: 'light', input, output, skipRules: ['stutters'] }))).toBe(
        withoutMarks(input),
      );
      expect(mend({ mode: 'light', input, output: input })).toSatisfy(
        (text) => text.toLowerCase() === input.toLowerCase(),
      );
    }),
    { numRuns: 1000 },
  );
});
