import fc from 'fast-check';
import { expect, it } from 'vitest';
import { builtInCommands } from './built-in-commands.js';
import { matchPhrase, SpokenCommands } from './spoken-commands.js';

function understand(text, { isCollecting = false, matchMeaning = async () => undefined, raw = text } = {}) {
  const commands = new SpokenCommands(matchMeaning);
  const targets = { names: async () => ['editor', 'note book 2', 'café', 'left half of big screen'] };
  for (const command of builtInCommands(targets, {}, () => isCollecting)) commands.add(command);
  return commands.understand({ raw, text });
}

it.for([
  ['Scratch that!', { type: 'scratch' }],
  [' press, ENTER. ', { type: 'enter' }],
  ['Send this to the Editor.', { type: 'send', to: 'editor' }],
  ['Send it to my notebook two.', { type: 'send', to: 'note book 2' }],
  ['Send that to cafe', { type: 'send', to: 'café' }],
  ['Send this to the auditor.', { type: 'send', to: 'auditor' }],
  ['Send it to the left half of big screen.', { type: 'send', to: 'left half of big screen' }],
  ['Press enter in the editor.', { type: 'enter', to: 'editor' }],
])('takes "%s" for a command', async ([text, instruction]) =>
  expect(await understand(text)).toEqual({ instruction }),
);

it.for([
  'Please press enter to go on.',
  'Type your name. Press enter.',
  'I have the report. Send it.',
  'Stop listening to them.',
  'Switch to the new supplier.',
  'Thanks. Send this to Maria.',
  'Send this to everyone who came to the meeting.',
  '...',
])('takes "%s" for text', async (text) => expect(await understand(text)).toEqual({ text }));

it('splits a closing send from the text before it', async () => {
  expect(await understand('One. Two? Send this to the editor.')).toEqual({
    text: 'One. Two?',
    instruction: { type: 'send', to: 'editor' },
  });
  expect(await understand('One. Send it.', { isCollecting: true })).toEqual({
    text: 'One.',
    instruction: { type: 'send' },
  });
});

it('hears a command that polish has reworded', async () => {
  expect(await understand('Kindly disregard that.', { raw: 'scratch that' })).toEqual({
    instruction: { type: 'scratch' },
  });
});

it('offers neither Enter nor names to be matched by meaning', async () => {
  let offered;
  const matchMeaning = async (_, groups) => ((offered = groups.flat()), 'scratch that');
  expect(await understand('Undo that.', { matchMeaning })).toEqual({ instruction: { type: 'scratch' } });
  expect(offered).toEqual(['stop listening', 'scratch that', 'send it']);
});

it('fills a slot with the words as they were written', () => {
  expect(matchPhrase('hey saywire {words}', 'Hey, Say Wire: what is 2 + 2?')).toBe('what is 2 + 2?');
  expect(matchPhrase('hey saywire {words}', 'Hey Saywire.')).toBeUndefined();
  expect(matchPhrase('run the {name} sequence', 'Run the log-in sequence.')).toBe('log-in');
  expect(matchPhrase('播放{name}', '播放早安。')).toBe('早安');
});

it('matches a phrase however it is cased and punctuated, and never with a word more', () => {
  const word = fc.stringMatching(/^[b-d]{1,6}$/);
  const gap = fc.constantFrom(' ', ', ', '-', '. ', '  ');
  fc.assert(
    fc.property(fc.array(fc.tuple(word, gap), { minLength: 1 }), word, (parts, more) => {
      const phrase = parts.map(([each]) => each).join(' ');
      const said = parts.flat().join('').toUpperCase();
      expect([said, said + more].map((text) => matchPhrase(phrase, text))).toEqual(['', undefined]);
      expect(matchPhrase(`${phrase} {words}`, said + more)).toBe(more);
    }),
    { seed: 1 },
  );
});
