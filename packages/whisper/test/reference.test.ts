// reference.json holds what Hugging Face transformers computes for the same audio and model.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Tokenizer } from '@huggingface/tokenizers';
import { readPcm } from '@saywire/audio';
import { ActiveRequest } from '@saywire/engine/toolkit';
import { corpus, needsCorpus, samplePcm, testModelFolder } from '@saywire/testkit';
import fc from 'fast-check';
import { beforeAll, describe, expect, it, vi } from 'vitest';
import { Vocabulary } from '../src/checkpoint/vocabulary.js';
import { tokenStarts } from '../src/decoding/token-times.js';
import { LogMel } from '../src/features/log-mel.js';
import { encoderWindow, FULL_WINDOW } from '../src/features/window.js';
import { openModel } from './engines.js';
import reference from './reference/reference.json';

const worstError = (values, probes) =>
  Math.max(...probes.map(([index, value]) => Math.abs(values[index] - value)));

let pcm;
let exact;
const decode = (engine) =>
  engine.decode(new ActiveRequest({ priority: 'final' }), { pcm, language: 'en' }, FULL_WINDOW);

beforeAll(async () => {
  pcm = await samplePcm();
  exact = await openModel('whisper-tiny', { precision: 'fp32', fewCalls: false });
});

describe('against the reference implementation', () => {
  it.for([80, 128])('makes the same %i mel bins', async (bins) => {
    const { mel } = encoderWindow(await (await LogMel.open(bins)).frames(pcm), bins, FULL_WINDOW);
    expect(worstError(mel.subarray(bins), reference.mel[bins])).toBeLessThan(1e-3);
  });

  it('makes the same mel frames for a line that arrives in pieces', async () => {
    const logMel = await LogMel.open(80);
    for (const length of [150, 7001, 7002, 30_000, 20_000])
      await logMel.frames(pcm.subarray(0, length), 'line');
    const [pieces, whole] = [await logMel.frames(pcm, 'line'), await logMel.frames(pcm)];
    expect(pieces.findIndex((value, i) => Math.abs(value - whole[i]) > 1e-3)).toBe(-1);
  });

  it('agrees in float32 on every encoder block, token, probability and token time', async () => {
    const encode = vi.spyOn(exact.networks, 'encode');
    const { tokens, audio } = await decode(exact);
    const blocks = encode.mock.settledResults.map(({ value }) => value.data);
    expect(blocks).toHaveLength(reference.encoderBlocks.length);
    blocks.forEach((block, i) => expect(worstError(block, reference.encoderBlocks[i])).toBeLessThan(0.01));
    expect(tokens.map(({ id }) => id)).toEqual(reference.tokens);
    tokens.forEach(({ probability }, i) => expect(probability).toBeCloseTo(reference.probabilities[i], 2));

    // The reference gives the time at which each token ends.
    const ends = tokenStarts(tokens, audio.audioPositions).slice(1);
    const misses = ends
      .map((position, i) => Math.abs(position / 50 - reference.tokenTimes[i]))
      .sort((a, b) => a - b);
    expect(misses[misses.length >> 1]).toBeLessThanOrEqual(0.06);
  });

  it('agrees token for token on Chinese', async (context) => {
    needsCorpus(context);
    const clip = corpus('multilingual').find(({ file }) => file === reference.chinese.file);
    // Louder, or the engine would lift this quiet recording and the reference would not.
    const request = { pcm: (await readPcm(clip.path)).map((sample) => sample * 8), language: 'zh' };
    const { tokens } = await exact.decode(new ActiveRequest({ priority: 'final' }), request, FULL_WINDOW);
    expect(tokens.map(({ id }) => id)).toEqual(reference.chinese.tokens);
  });

  it.for([
    ['the integer graphs of this CPU', undefined, 0.08],
    ['the float16 graphs for a GPU', { precision: 'fp16', fewCalls: true }, 0.01],
  ])('stays close with %s', async ([, plan, tolerance]) => {
    const { tokens } = await decode(await openModel('whisper-tiny', plan));
    expect(tokens.map(({ id }) => id)).toEqual(reference.tokens);
    const errors = tokens.map(({ probability }, i) => Math.abs(probability - reference.probabilities[i]));
    expect(errors.reduce((sum, error) => sum + error) / errors.length).toBeLessThan(tolerance);
  });

  it("spells text in the same tokens as the checkpoint's tokenizer, and reads them back", async () => {
    const tokenizer = new Tokenizer(
      JSON.parse(readFileSync(join(await testModelFolder(), 'tokenizer.json'), 'utf8')),
      {},
    );
    const vocabulary = new Vocabulary(exact.networks.graphs.textTokens);
    const words = fc.constantFrom(
      "we'll",
      'Saywire',
      'Kubernetes',
      ' ',
      ' ',
      ', ',
      'Größe',
      '语音识别',
      '3.14',
      '\n',
      '🙂',
      'привет',
    );
    fc.assert(
      fc.property(fc.array(words), (parts) => {
        expect(vocabulary.encode(parts.join(''))).toEqual(
          tokenizer.encode(parts.join(''), { add_special_tokens: false }).ids,
        );
      }),
    );
    fc.assert(
      fc.property(
        fc.string({ unit: 'binary' }),
        (text) => vocabulary.decode(vocabulary.encode(text)) === text,
      ),
    );
    expect(Math.max(...vocabulary.encode('<|endoftext|><|translate|>'))).toBeLessThan(
      exact.networks.graphs.spec.tokens.end,
    );
  });
});
