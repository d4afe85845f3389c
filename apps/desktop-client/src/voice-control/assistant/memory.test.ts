import { expect, it } from 'vitest';
import { Memory } from './memory.js';

const exchange = (content, hasScreenText = false) => ({
  messages: [{ role: 'user', content }],
  hasScreenText,
});
const contents = (memory, nowMs = 0) => memory.recall(nowMs).messages.map(({ content }) => content);

it('forgets each exchange at its time, and the screen text with it', () => {
  const memory = new Memory();
  memory.add(exchange('a', true), 10);
  memory.add(exchange('b'), 20);
  expect(memory.recall(9).hasScreenText).toBe(true);
  expect(memory.recall(10)).toEqual(exchange('b'));
  expect(contents(memory, 20)).toEqual([]);
});

it('keeps the latest exchanges that fit', () => {
  const memory = new Memory();
  for (const letter of 'abcdefgh') memory.add(exchange(letter), 1);
  expect(contents(memory).join('')).toBe('cdefgh');
  for (const letter of '甲乙') memory.add(exchange(letter.repeat(20_000)), 1);
  expect(contents(memory).map((content) => content[0])).toEqual(['乙']);
});
