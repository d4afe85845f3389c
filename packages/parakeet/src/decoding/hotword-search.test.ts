import { joinPieces } from '@saywire/engine/toolkit';
import { expect, it } from 'vitest';
import { Vocabulary } from '../checkpoint/vocabulary.js';
import { HotwordSearch } from './hotword-search.js';
import { extend, RememberedSteps } from './transducer.js';

const TOKENS = [...'▁ask ▁Ok ▁O ▁ok ▁now ak af or er ER OR ra'.split(' '), ...'▁Okafor', '_'];
const vocabulary = new Vocabulary(TOKENS);
const spec = { blank: TOKENS.indexOf('_'), durations: [0, 1], mostTokensPerFrame: 3 };

/** `script` has each frame's tokens with their probabilities, likeliest first. "_" is the blank. */
async function decode(script, hotwords = ['Okafor']) {
  const frames = script.split(' | ').map((frame) => frame.split(' ').map((each) => each.split(':')));
  const step = async ({ frame }) => ({
    candidates: Int32Array.from(frames[frame], ([token]) => TOKENS.indexOf(token)),
    probabilities: Float32Array.from(frames[frame], ([, probability = 1]) => probability),
    durations: Float32Array.of(0, 1),
  });
  const search = new HotwordSearch(hotwords, vocabulary);
  let hypothesis = { tokens: [], frame: 0, stalls: 0 };
  while (hypothesis.frame < frames.length) {
    const next = await step(hypothesis);
    const found = await search.find(hypothesis, next, { spec, frames: frames.length, step });
    hypothesis = found ?? extend(hypothesis, next, spec);
  }
  return joinPieces(vocabulary.pieces(hypothesis.tokens.map(({ id }) => id)));
}

it.each([
  ['a name that it doubts', '▁ask | ▁Ok | af | er:.7 or:.01 | ▁now', 'ask Okafor now'],
  ['in any tokens, across a blank', '▁ask | ▁O | k | _ | a | f | er:.7 or:.01', 'ask Okafor'],
  ['not a name that it is sure of', '▁ask | ▁Ok | af | er:.95 or:.01', 'ask Okafer'],
  ['not a likely word in lower case', '▁ask | ▁ok | af | er:.78 or:.1', 'ask okafer'],
  ['not at too high a cost', '▁ask | ▁Ok | af | er:.7 or:.00001', 'ask Okafer'],
  ['not its beginning alone', '▁ask | ▁Ok | ak:.5 af:.4 | ra', 'ask Okakra'],
  ['not the start of a longer word', '▁ask | ▁Ok | af | er:.5 or:.4 | ra', 'ask Okaferra'],
  ['not in capitals that it lacks', '▁ask | ▁Ok | af | ER:.5 OR:.4', 'ask OkafER'],
  ['never in silence', '▁ask | _:.5 ▁Ok:.4 | _:.5 af:.4 | _:.5 or:.4', 'ask'],
])('writes a hotword: %s', async (_, script, text) => expect(await decode(script)).toBe(text));

it('passes over a hotword in a script that the model lacks', async () => {
  expect(await decode('▁ask | ▁now:.5 ▁:.4 | ▁now', ['语音', ''])).toBe('ask now now');
});

it('takes a step once, however it is reached', async () => {
  const taken = [];
  const steps = new RememberedSteps(async ({ frame }) => taken.push(frame));
  const [memory, other] = [new Float32Array(1), new Float32Array(1)];
  const at = (frame, id, own = memory) => steps.step({ tokens: [{ id }], frame, memory: own });
  await Promise.all([at(0, 1), at(1, 1), at(0, 1), at(1, 2), at(1, 1, other)]);
  expect(taken).toEqual([0, 1, 1, 1]);
});
