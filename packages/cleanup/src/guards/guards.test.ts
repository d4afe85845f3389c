import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checkTidying, reviewTidying, usableText } from '../index.js';

test.each([
  ['light', 'what is the capital of france', 'What is the capital of France?'],
  ['light', 'meet me at three no wait four thirty', 'Meet me at 4:30.'],
  ['light', 'Send it to Anna, sorry, Maria, by Friday.', 'Send it to Maria by Friday.'],
  ['light', 'it costs two thousand five hundred and twenty dollars', 'It costs $2,520.'],
  ['light', 'we grew three point five percent in twenty twenty-four', 'We grew 3.5% in 2024.'],
  ['light', 'call five five five one two one two', 'Call 555-1212.'],
  ['light', "I don't, I don't think we can not go", "I don't think we cannot go."],
  ['light', 'order 5 chairs, scratch that, we have enough', 'We have enough.'],
  [
    'light',
    'bitte schick mir das pull request review bis drei',
    'Bitte schick mir das Pull-Request-Review bis 3.',
  ],
  ['light', 'Tell Ann about Bob. Scratch that. Tell Bob about Ann.', 'Tell Bob about Ann.'],
  ['light', 'Say that we are late, scratch that. Say that we are close.', 'Say that we are close.'],
  ['light', 'Go from 3 to 5, no, from 5 to 3.', 'Go from 5 to 3.'],
  ['light', 'it came to two point five million in all', 'It came to 2.5 million in all.'],
  ['structured', 'Write to help at example.com.', 'Write to help@example.com.'],
  ['structured', 'It is at example.org slash help.', 'It is at example.org/help.'],
  ['formal', 'mail Jo dot Smith at Example dot co dot UK', 'Please mail jo.smith@example.co.uk.'],
  ['structured', 'Schreib bitte an info at beispiel Punkt de.', 'Schreib bitte an info@beispiel.de.'],
  ['light', '我们明天下午三点不对四点开会', '我们明天下午4点开会。'],
  [
    'structured',
    'buy three things first milk second eggs third bread',
    'Buy three things:\n1. Milk\n2. Eggs\n3. Bread',
  ],
  ['formal', "hey I can't make the meeting on Friday", 'I am unable to attend the meeting on Friday.'],
  [
    'prompt',
    'so can you like write a function that sorts users by age',
    'Write a function that sorts users by age.',
  ],
])('%s passes %j', (mode, input, output) => expect(checkTidying({ mode, input, output })).toBeUndefined());

test.each([
  ['light', 'what is the capital of france', 'The capital of France is Paris.', 'answered'],
  ['light', 'translate good morning into french', 'Good morning.', 'answered'],
  ['light', 'we ship the build today', 'Sure! We ship the build today.', 'answered'],
  ['formal', 'write a short poem about cats', 'Cats are short and soft.', 'answered'],
  ['prompt', 'how do I reverse a list in python', 'Use reverse() on the list in Python.', 'answered'],
  ['light', 'we need 15 chairs by noon', 'We need 50 chairs by noon.', 'changed_number'],
  ['light', 'meet me at three no wait four', 'Meet me at three.', 'changed_number'],
  ['light', 'book 2 rooms for Monday, no, Tuesday', 'Book rooms for Tuesday.', 'changed_number'],
  ['light', 'raise it from 3 to 5', 'Raise it from 5 to 3.', 'changed_number'],
  ['light', 'I liked the second draft', 'I liked the first draft.', 'changed_number'],
  ['light', 'Tom owes Lisa for lunch', 'Lisa owes Tom for lunch.', 'changed_name'],
  ['light', 'Give it to Omar. I mean to Lena.', 'Give it to Lena. I mean to Omar.', 'changed_name'],
  ['formal', 'Give it to Omar. I mean to Lena.', 'Please give it to Lena, I mean to Omar.', 'changed_name'],
  ['structured', 'Then Tom owes Ann, no, Lisa.', 'Then Lisa owes Tom.', 'changed_name'],
  ['structured', 'Book 4, sorry, 6 rooms.', 'Book 6, sorry, 4 rooms.', 'changed_number'],
  [
    'structured',
    'Move it from 3 to 5 on Monday, no, Friday.',
    'Move it from 5 to 3 on Friday.',
    'changed_number',
  ],
  ['structured', 'Go from 3 to 5, no, from 5 to 3.', 'Go from 3 to 5.', 'changed_number'],
  [
    'structured',
    "Don't merge it, close it. Do so Monday, no, Friday.",
    "Merge it, don't close it. Do so Friday.",
    'changed_negation',
  ],
  [
    'structured',
    'It breaks if we wait. Come Monday, no, Friday.',
    'It breaks if they wait. Come Friday.',
    'changed_wording',
  ],
  ['structured', 'Write to help at example.com.', 'Write to help@sample.com.', 'changed_name'],
  ['light', 'the balance is -40 today', 'The balance is 40 today.', 'changed_number'],
  ['light', 'give her 2.5 mg daily', 'Give her 25 mg daily.', 'changed_number'],
  ['formal', 'please tell Anna about the launch', 'Please inform Hannah about the launch.', 'changed_name'],
  ['formal', 'John will send the slides', 'Mike will send the slides.', 'changed_name'],
  ['formal', 'we found no errors', 'We detected errors.', 'changed_negation'],
  ['light', 'we found no errors', 'We found errors.', 'changed_negation'],
  ['light', 'do not merge the branch', 'Do merge the branch.', 'changed_negation'],
  ['formal', 'we can ship the update today', 'We cannot ship the update today.', 'changed_negation'],
  ['light', "don't merge it, close it", "Merge it, don't close it.", 'changed_negation'],
  [
    'formal',
    'ich habe die Rechnung noch nicht bezahlt',
    'I have not paid the invoice yet.',
    'changed_language',
  ],
  ['light', 'we should meet later this week', '我们这周晚些时候见面吧。', 'changed_language'],
  ['light', '我们明天 review 这个 pull request', '我们明天审查这个拉取请求。', 'changed_language'],
  ['light', 'we fixed the bug and will deploy it after lunch', 'We fixed the bug and will', 'cut_short'],
  ['light', 'it breaks if we wait', 'It breaks if they wait.', 'changed_wording'],
  ['light', 'the new design looks great', 'The new layout looks awful.', 'changed_wording'],
])('%s refuses %j as %j', (mode, input, output, fault) =>
  expect(checkTidying({ mode, input, output })).toBe(fault),
);

test('a dictionary term may replace what sounds like it, and nothing else', () => {
  const check = (input, vocabulary) =>
    checkTidying({ mode: 'light', input, output: 'We deploy on Kubernetes now.', vocabulary });
  expect(check('we deploy on Cooper Netties now', ['Kubernetes'])).toBeUndefined();
  expect(check('we deploy on Cooper Netties now', [])).toBe('changed_name');
  expect(check('we deploy on Heroku now', ['Kubernetes'])).toBe('changed_name');
});

test.each(['structured', 'formal', 'prompt'])('%s may reword, but not drop a line break', (mode) => {
  const review = (output) => reviewTidying({ mode, input: 'That is all.\n\nWe pack next.', output });
  expect(review("That's all.\nNext, we pack.")).toEqual({ text: "That's all.\nNext, we pack." });
  expect(review('That is all. We pack next.')).toEqual({ fault: 'changed_wording' });
});

test('a snippet must come through as it was saved', () => {
  const tidying = { mode: 'light', input: 'thanks for that best,\nme', snippets: ['best,\nme'] };
  expect(checkTidying({ ...tidying, output: 'Thanks for that. Best, me' })).toBe('changed_wording');
});

test('punctuation alone always passes, and a changed number never does', () => {
  const words = fc.array(
    fc.constantFrom(...'we ship the build to Anna not never today and Berlin'.split(' ')),
    { minLength: 1 },
  );
  fc.assert(
    fc.property(
      words,
      fc.constantFrom('light', 'structured', 'formal', 'prompt'),
      fc.nat(999),
      (said, mode, number) => {
        const input = `${said.join(' ')} ${number}`;
        expect(checkTidying({ mode, input, output: `${input}.` })).toBeUndefined();
        expect(checkTidying({ mode, input, output: `${said.join(' ')} ${number + 1}.` })).toBe(
          'changed_number',
        );
      },
    ),
  );
});

describe('leaked reasoning is removed', () => {
  test.each([
    ['closed', '<think>The user wants…</think>\nShip it.', 'Ship it.'],
    ['nested', '<think>a <reasoning>b</reasoning> c</think>Ship it.', 'Ship it.'],
    ['never closed', '<THINKING>The user wants', ''],
    ['never closed, after the text', 'Ship it. <think>Was that right', 'Ship it.'],
    ['only closed', 'The user wants…</think>Ship\u200b it.', 'Ship it.'],
    [
      'in a channel',
      '<|channel|>analysis<|message|>Hm<|end|><|channel|>final<|message|>Ship it.',
      'Ship it.',
    ],
  ])('%s', (_, output, text) => expect(usableText(output, 'ship it')).toBe(text));

  test("but not the user's own mention of it", () => {
    expect(usableText('<think>Hm</think>Strip the <think> tag.', 'strip the <think> tag')).toBe(
      'Strip the <think> tag.',
    );
  });
});
