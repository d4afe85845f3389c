import { expect, test } from 'vitest';
import { checkActions } from './llm/check-actions.js';
import { alignTranslation, placeAfter } from './place-lines.js';
import { translationModel } from './translation-model.js';

const line = (id, text, start = 0, duration = 4, speaker = null) => ({
  id: String(id),
  text,
  start,
  duration,
  speaker,
});

test('later lines keep a known name, and strangers get labels of their own', () => {
  const ada = { id: 's1', index: 0, name: 'Ada' };
  const later = [
    line(1, 'x', 0, 1, { id: 's1', index: 0 }),
    line(2, 'y', 1, 1, { id: 's2', index: 1, name: 'Ada' }),
  ];
  expect(placeAfter([line(7, 'w', 0, 4, ada)], later, 4)).toMatchObject([
    { id: '8', start: 4, speaker: { id: '7-s1', index: 1 } },
    { id: '9', start: 5, speaker: ada },
  ]);
});

test('a translation that is cut elsewhere is shared out, and none of it is lost', () => {
  const spoken = [line(1, 'Guten Morgen.', 0, 2), line(2, 'Wie geht es?', 2, 2)];
  const english = [line(1, 'Good morning. How are you?', 0, 4), line(2, 'Bye.', 30, 1)];
  expect([...alignTranslation(spoken, english).values()]).toEqual(['Good morning.', 'How are you? Bye.']);
});

test('an action item is moved to the line that says it, and loses an owner whom nobody named', () => {
  const lines = [
    line(1, 'Lovely weather.'),
    line(2, 'Ben is sending the contract.'),
    line(3, '我明天发送预算。'),
  ];
  const claims = [
    { text: 'Send the contract', owner: 'Ben', lines: [1] },
    { text: '发送预算', owner: 'Zoe', lines: ['[3]'] },
    { text: 'Fix it', lines: [8] },
  ];
  expect(checkActions(claims, lines)).toEqual([
    { text: 'Send the contract', owner: 'Ben', lineIds: ['2'] },
    { text: '发送预算', owner: null, lineIds: ['3'] },
  ]);
});

test('a default model that cannot translate gives way to the best installed one', () => {
  const others = [
    { id: 'whisper-base', state: 'loaded' },
    { id: 'whisper-small', state: 'unloaded' },
    { id: 'whisper-medium', state: 'missing' },
  ];
  const withDefault = (id) => translationModel([{ id, default: true, state: 'loaded' }, ...others]);
  expect([withDefault('whisper-large-v3-turbo'), withDefault('whisper-tiny')]).toEqual([
    'whisper-small',
    undefined,
  ]);
});

test.each([
  ['whisper-base', 'whisper-base'],
  ['whisper-large-v3-turbo', 'whisper-small'],
])('beside Parakeet and %s, speech is translated by %s', (loaded, translator) => {
  const models = [
    { id: 'parakeet-v3', engine: 'parakeet', default: true, state: 'loaded' },
    { id: loaded, default: false, state: 'loaded' },
    { id: 'whisper-small', default: false, state: 'unloaded' },
  ];
  expect(translationModel(models)).toBe(translator);
});
