// The graphs that a GPU would get, run on the CPU provider.
import { Weights } from '@saywire/graphs';
import { GraphBuilder } from '@saywire/onnx';
import { samplePcm, testModelFolder } from '@saywire/testkit';
import { beforeAll, describe, expect, it, vi } from 'vitest';
import { buildDecoder } from '../src/graphs/decoder-graph.js';
import { buildEncoder } from '../src/graphs/encoder-graph.js';
import { openWhisper } from '../src/index.js';
import { engineOptions, openModel, SAMPLE_WORDS } from './engines.js';

/** In onnxruntime's CUDA kernel registry for opset 17, with float16 where they see it. */
const CUDA_OPERATORS = (
  'Add BiasGelu Cast Concat Expand FusedMatMul Gather Identity LayerNormalization Less Loop MatMul ' +
  'MultiHeadAttention Pad ReduceMin Reshape Shape Slice Softmax Split Sum TopK Transpose'
).split(' ');

const operatorsOf = (graph) =>
  graph.nodes.flatMap((node) => [
    node.type,
    ...Object.values(node.attributes).flatMap((value) => (value.graph ? operatorsOf(value.graph) : [])),
  ]);

let engine;
let pcm;

beforeAll(async () => {
  [engine, pcm] = await Promise.all([
    openModel('whisper-tiny', { precision: 'fp16', fewCalls: true }),
    samplePcm(),
  ]);
});

describe('the GPU graphs', () => {
  it('use only operators that have CUDA kernels', async () => {
    const source = {
      spec: engine.networks.graphs.spec,
      weights: new Weights(await testModelFolder()),
      precision: 'fp16',
    };
    const [encoder, decoder] = [new GraphBuilder(), new GraphBuilder()];
    await buildEncoder(encoder, source, 1);
    await buildDecoder(decoder, source, true);
    expect(new Set([...operatorsOf(encoder.graph), ...operatorsOf(decoder.graph)])).toEqual(
      new Set(CUDA_OPERATORS),
    );
  });

  it('decode a line in two calls, moving far less for each token than its cross-attention keys and values', async () => {
    const decode = vi.spyOn(engine.networks, 'decode');
    const before = engine.networks.decoderBytes;
    const { text, draft } = await engine.recognize({ pcm, quality: 'final' });
    expect(text).toMatch(SAMPLE_WORDS);
    expect(decode).toHaveBeenCalledTimes(2);
    const keysAndValuesBytes =
      2 * engine.networks.graphs.spec.decoder.layers * decode.mock.calls[0][0].audio.data.byteLength;
    expect((engine.networks.decoderBytes - before) / draft.tokens.length).toBeLessThan(
      keysAndValuesBytes / 30,
    );
    decode.mockRestore();
  });

  it('get a multiple of 8 positions, for which CUDA fuses attention that has a bias', async () => {
    const encode = vi.spyOn(engine.networks, 'encode');
    for (const samples of [8000, 8400])
      await engine.recognize({ pcm: pcm.subarray(0, samples), quality: 'partial', languageOnly: true });
    expect(encode.mock.calls.map(([feeds]) => feeds.positions.dims[1])).toEqual([96, 96]);
    encode.mockRestore();
  });

  it('answer running out of memory with smaller batches, and the same text', async () => {
    const requests = [1, 0.55, 0.3, 0.55].map((share) => ({
      pcm: pcm.subarray(0, pcm.length * share),
      quality: 'final',
    }));
    const texts = async () =>
      (await Promise.all(requests.map((request) => engine.recognize(request)))).map(({ text }) => text);
    const expected = await texts();
    const refused = new Set();
    for (const method of ['encode', 'decode']) {
      const run = engine.networks[method].bind(engine.networks);
      vi.spyOn(engine.networks, method).mockImplementation((feeds, wide) => {
        if (feeds.positions.dims[0] === 1) return run(feeds, wide);
        refused.add(method);
        return Promise.reject(new Error('CUDA failure 2: out of memory'));
      });
    }
    expect(await texts()).toEqual(expected);
    expect(refused).toEqual(new Set(['encode', 'decode']));
  });

  it('are never swapped for the CPU when CUDA was asked for', async (context) => {
    const options = { ...engineOptions(await testModelFolder()), device: 'cuda' };
    const outcome = await openWhisper(options).catch((error) => error);
    if (outcome.info?.device === 'cuda') context.skip('this machine has CUDA');
    expect(outcome).toMatchObject({
      code: 'device_unavailable',
      message: expect.stringContaining('--device cpu'),
    });
  });
});
