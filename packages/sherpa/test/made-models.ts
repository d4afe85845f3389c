// Small graphs with the tensors and metadata of the real models. Each token stands for a band of the filterbank,
// and is given for a frame in which its band is the loudest and above a threshold.
import { GraphBuilder } from '@saywire/onnx';
import { asMetadata, modelFolder } from '../../engine/test/model-files.js';

const BANDS = [6, 12, 18, 27, 36, 48, 60, 70];
/** What 16-bit samples add to a log energy. */
const INT16_LEVEL = 2 * Math.log(32_768);

/** Logits from rows of `width` values. The bands' tokens start at `first`, and `blank` scores the threshold. */
function bandLogits(g, rows, { width = 80, size, first, blank, threshold = 0 }) {
  const weights = new Float32Array(width * size);
  const centre = Math.floor(width / 160) * 80;
  BANDS.forEach((band, index) => (weights[(centre + band) * size + first + index] = 1));
  const isBand = (id) => id >= first && id < first + BANDS.length;
  const bias = Float32Array.from({ length: size }, (_, id) =>
    id === blank ? threshold : isBand(id) ? 0 : -1e4,
  );
  return g.op('Add', [g.op('MatMul', [rows, g.constant(weights, [width, size])]), g.constant(bias)]);
}

const every = (g, value, step, end = 2 ** 31) =>
  g.op('Slice', [value, g.ints(0), g.ints(end), g.ints(1), g.ints(step)]);
const zeros = (g, dims) => g.constant(new Float32Array(1), dims);

function graph(build, metadata = {}) {
  const g = new GraphBuilder();
  build(g);
  return g.toBytes(asMetadata(metadata));
}

const STACKING = {
  lfr_window_size: 7,
  lfr_window_shift: 6,
  neg_mean: Array(560).fill(-INT16_LEVEL),
  inv_stddev: Array(560).fill(10),
};

export function madeStreamingParaformer(metadata = {}) {
  const tokens = '<blank> <s> </s> 今 天 开 会 好 hel@@ lo ok'.split(' ');
  const size = tokens.length;
  const encoder = (g) => {
    const rows = g.input('speech', 'float32', [1, 'T', 560]);
    const logits = bandLogits(g, rows, { width: 560, size, first: 3, blank: 0 });
    const isLoud = g.op('Greater', [
      g.op('ReduceMax', [logits], { axes: [2], keepdims: 0 }),
      g.constant(Float32Array.of(2)),
    ]);
    g.output('enc', logits, 'float32');
    g.output('enc_len', g.input('speech_lengths', 'int32', [1]), 'int32');
    g.output('alphas', g.op('Cast', [isLoud], { to: 1 }), 'float32');
  };
  const decoder = (g) => {
    g.input('enc', 'float32');
    g.input('enc_len', 'int32');
    const embeddings = g.input('acoustic_embeds', 'float32');
    g.input('acoustic_embeds_len', 'int32');
    g.output('logits', embeddings, 'float32');
    g.output('sample_ids', g.op('ArgMax', [embeddings], { axis: 2, keepdims: 0 }), 'int64');
    g.output('out_cache_0', g.input('in_cache_0', 'float32'), 'float32');
  };
  const shapes = {
    vocab_size: size,
    encoder_output_size: size,
    decoder_num_blocks: 1,
    decoder_kernel_size: 11,
  };
  return modelFolder({
    'encoder.int8.onnx': graph(encoder, { ...STACKING, ...shapes, ...metadata }),
    'decoder.int8.onnx': graph(decoder),
    'tokens.txt': tokens,
  });
}

export function madeZipformer({ chunkFrames = 32, metadata = {} } = {}) {
  const tokens = '<blk> <sos/eos> <unk> ▁WE ▁MEET ▁TO DAY ▁AT ▁NO ON S'.split(' ');
  const size = tokens.length;
  const encoder = (g) => {
    const frames = every(g, g.input('x', 'float32', ['N', chunkFrames + 13, 80]), 4, chunkFrames);
    g.output('encoder_out', bandLogits(g, frames, { size, first: 3, blank: 0 }), 'float32');
    for (let state = 0; state < 8; state++) {
      const type = state === 7 ? 'int64' : 'float32';
      g.output(`new_state_${state}`, g.input(`state_${state}`, type), type);
    }
  };
  const decoder = (g) => {
    const context = g.op('Cast', [g.input('y', 'int64', ['N', 2])], { to: 1 });
    g.output(
      'decoder_out',
      g.op('MatMul', [context, g.constant(new Float32Array(2 * size), [2, size])]),
      'float32',
    );
  };
  const joiner = (g) =>
    g.output('logit', g.op('Add', [g.input('a', 'float32'), g.input('b', 'float32')]), 'float32');
  const layers = 'query_head_dims value_head_dims num_heads num_encoder_layers left_context_len'.split(' ');
  return modelFolder({
    'encoder-epoch-99-avg-1.onnx': graph(encoder, {
      ...Object.fromEntries(layers.map((key) => [key, 1])),
      ...{ model_type: 'zipformer2', encoder_dims: 4, cnn_module_kernels: 3 },
      ...{ T: chunkFrames + 13, decode_chunk_len: chunkFrames, ...metadata },
    }),
    'decoder-epoch-99-avg-1.onnx': graph(decoder, { vocab_size: size, context_size: 2 }),
    'joiner-epoch-99-avg-1.onnx': graph(joiner),
    'tokens.txt': tokens,
  });
}

export function madeParakeet() {
  const tokens = '<unk> ▁We ▁meet ▁to day ▁at ▁no on , <blk>'.split(' ');
  const size = tokens.length;
  const encoder = (g) => {
    const frames = every(
      g,
      g.op('Transpose', [g.input('audio_signal', 'float32', ['N', 128, 'T'])], { perm: [0, 2, 1] }),
      8,
    );
    const logits = bandLogits(g, frames, { width: 128, size, first: 1, blank: size - 1, threshold: 0.5 });
    g.output('outputs', g.op('Transpose', [logits], { perm: [0, 2, 1] }), 'float32');
    g.output('lengths', g.op('Div', [g.input('length', 'int64', ['N']), g.ints(8)]), 'int64');
  };
  const decoder = (g) => {
    g.input('targets', 'int32');
    g.output('outputs', zeros(g, [1, 1, 1]), 'float32');
    g.output('lengths', g.input('target_length', 'int32'), 'int32');
    for (const state of ['h', 'c']) g.output(`new_${state}`, g.input(state, 'float32'), 'float32');
  };
  const joiner = (g) => {
    const sum = g.op('Add', [g.input('a', 'float32', [1, size, 1]), g.input('b', 'float32', [1, 1, 1])]);
    const lastsOneFrame = g.constant(Float32Array.of(0, 1), [1, 1, 1, 2]);
    const logits = g.op('Concat', [g.op('Reshape', [sum, g.ints(1, 1, 1, size)]), lastsOneFrame], {
      axis: 3,
    });
    g.output('outputs', logits, 'float32', [1, 1, 1, size + 2]);
  };
  return modelFolder({
    'encoder.int8.onnx': graph(encoder, {
      ...{ vocab_size: size - 1, subsampling_factor: 8, normalize_type: 'per_feature', feat_dim: 128 },
      ...{ pred_rnn_layers: 1, pred_hidden: 1, url: 'parakeet-tdt' },
    }),
    'decoder.int8.onnx': graph(decoder),
    'joiner.int8.onnx': graph(joiner),
    'tokens.txt': tokens,
  });
}

/** Left to itself it says that the language is Korean. */
export function madeSenseVoice() {
  const languages = ['ko', 'zh', 'en', 'ja', 'yue'];
  const tags = [...languages, 'NEUTRAL', 'Speech', 'withitn'].map((tag) => `<|${tag}|>`);
  const tokens = ['<unk>', ...'头 发 后 ▁we ▁meet ing ， 会'.split(' '), ...tags];
  const size = tokens.length;
  const prefixes = new Float32Array(languages.length * 4 * size);
  languages.forEach((_, language) =>
    [9 + language, size - 3, size - 2, size - 1].forEach(
      (id, row) => (prefixes[(language * 4 + row) * size + id] = 1),
    ),
  );
  const model = (g) => {
    const logits = bandLogits(g, g.input('x', 'float32', ['N', 'T', 560]), {
      width: 560,
      size,
      first: 1,
      blank: 0,
    });
    g.input('x_length', 'int32');
    const prefix = g.op('Gather', [
      g.constant(prefixes, [languages.length, 4, size]),
      g.input('language', 'int32', ['N']),
    ]);
    g.input('text_norm', 'int32');
    g.output('logits', g.op('Concat', [prefix, logits], { axis: 1 }), 'float32');
  };
  return modelFolder({
    'model.int8.onnx': graph(model, {
      ...{ ...STACKING, model_type: 'sense_voice_ctc', vocab_size: size, normalize_samples: 0 },
      ...{ with_itn: 14, without_itn: 15, lang_auto: 0 },
      ...Object.fromEntries(languages.map((language, id) => [`lang_${language}`, id])),
    }),
    'tokens.txt': tokens,
  });
}

/** The layout of four files. Each token is the sign of one sample. */
export function madeMoonshine() {
  const decoder = (isCached) => (g) => {
    g.input('tokens', 'int32');
    const audio = g.input('encoder_out', 'float32');
    const place = g.op('Mul', [g.input('seq_len', 'int32', [1]), g.constant(Int32Array.of(4))]);
    const sample = g.op('Gather', [audio, place], { axis: 1 });
    const signs = g.op('Mul', [sample, g.constant(Float32Array.of(0, 0, 0, 1, -1))]);
    g.output('logits', g.op('Add', [signs, g.constant(Float32Array.of(-1, -1, -1, 0, 0))]), 'float32');
    g.output('new_state', isCached ? g.input('state', 'float32') : zeros(g, [1]), 'float32');
  };
  return modelFolder({
    'preprocess.onnx': graph((g) =>
      g.output(
        'features',
        g.op('Unsqueeze', [every(g, g.input('audio', 'float32'), 384), g.ints(2)]),
        'float32',
      ),
    ),
    'encode.int8.onnx': graph((g) => {
      g.output('encoder_out', g.input('features', 'float32'), 'float32');
      g.input('length', 'int32');
    }),
    'uncached_decode.int8.onnx': graph(decoder(false)),
    'cached_decode.int8.onnx': graph(decoder(true)),
    'tokens.txt': '<unk> <s> </s> ▁up ▁down'.split(' '),
  });
}

/** A CT-Transformer that puts a comma after "meet" and 天, and whose text sherpa-onnx ends with a full stop. */
export function punctuationGraph(metadata = {}) {
  const [tokens, marks] = [
    ['<unk>', 'meet', '天'],
    ['<unk>', '_', '，', '。', '？', '、'],
  ];
  const table = new Float32Array(tokens.length * marks.length);
  [1, 2, 2].forEach((mark, token) => (table[token * marks.length + mark] = 1));
  const model = (g) => {
    const logits = g.op('Gather', [
      g.constant(table, [tokens.length, marks.length]),
      g.input('inputs', 'int32', ['N', 'L']),
    ]);
    g.input('text_lengths', 'int32');
    g.output('logits', logits, 'float32', ['N', 'L', marks.length]);
  };
  const vocabulary = { tokens: tokens.join('|'), vocab_size: tokens.length, unk_symbol: '<unk>' };
  return graph(model, { ...vocabulary, punctuations: marks.join('|'), ...metadata });
}
