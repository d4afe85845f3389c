import assert from 'node:assert/strict';
import { gunzipSync, gzipSync } from 'node:zlib';
import { hearTones, textOf } from './tones.js';

/** Gives the words since the last final, and says whether a pause has followed them. */
function listener(call) {
  let from = 0;
  const seconds = () => call.pcm.length / 32000;
  return {
    hear(pcm) {
      assert.equal(pcm.length % 2, 0, 'half a sample');
      call.pcm = Buffer.concat([call.pcm, pcm]);
    },
    next(force) {
      const start = from / 32000;
      const words = hearTones(call.pcm.subarray(from)).map((w) => ({
        ...w,
        start: w.start + start,
        end: w.end + start,
      }));
      const final = force || seconds() - (words.at(-1)?.end ?? start) >= 0.7;
      if (final) from = call.pcm.length;
      return { words, final, start, end: seconds() };
    },
  };
}

function deepgram(request, socket, call, mock) {
  const { pathname, searchParams: query } = new URL(request.url, 'http://mock');
  assert.equal(pathname, '/v1/listen');
  assert.equal(request.headers.authorization, `Token ${mock.key}`);
  assert.deepEqual([query.get('encoding'), query.get('sample_rate')], ['linear16', '16000']);
  assert(!query.has(query.get('model') === 'nova-3' ? 'keywords' : 'keyterm'));
  call.hints = query.getAll('keyterm').join();
  call.language = query.get('language');
  assert(call.hints.length / 2 <= 500, 'too many key terms');
  const ear = listener(call);
  function report(force, more) {
    const { words, final, start, end } = ear.next(force);
    if (!final && query.get('interim_results') !== 'true') return;
    const timed = words.map(({ text, ...times }) => {
      const speaker = query.has('diarize') ? Number(text.slice(1)) >> 3 : undefined;
      return { ...times, word: text, punctuated_word: text, confidence: 0.9, speaker };
    });
    const channel = { alternatives: [{ transcript: textOf(words), confidence: 0.9, words: timed }] };
    socket.send(
      JSON.stringify({ type: 'Results', start, duration: end - start, is_final: final, channel, ...more }),
    );
  }
  socket.send(JSON.stringify({ type: 'SomethingNew', channel: [0, 1] }));
  return (data, isBinary) => {
    if (isBinary) {
      assert(data.length > 0, 'an empty frame closes the stream');
      ear.hear(data);
      return report(false);
    }
    const { type } = JSON.parse(data);
    call.controls.push(type);
    if (type === 'Finalize' && !mock.ignoresFinalize) report(true, { from_finalize: true });
    if (type !== 'CloseStream') return assert(['KeepAlive', 'Finalize'].includes(type));
    report(true);
    socket.send(JSON.stringify({ type: 'Metadata', duration: call.pcm.length / 32000 }));
    socket.close(1000);
  };
}

const int32 = (value) => Buffer.from(new Int32Array([value]).buffer).reverse();
export const volcengineError = (code, text) =>
  Buffer.concat([Buffer.from('11f01000', 'hex'), int32(code), int32(text.length), Buffer.from(text)]);

/** Reads and writes frames by the byte, apart from the codec under test. */
function volcengine(request, socket, call, mock) {
  assert.equal(request.url, '/api/v3/sauc/bigmodel_async');
  assert.equal(request.headers['x-api-key'], mock.key);
  assert.equal(request.headers['x-api-resource-id'], 'volc.seedasr.sauc.duration');
  assert.match(request.headers['x-api-connect-id'], /^[\da-f-]{36}$/);
  const ear = listener(call);
  const ms = (seconds) => Math.round(seconds * 1000);
  const timed = (text, start, end) => ({ text, start_time: ms(start), end_time: ms(end) });
  let sequence = 0;
  let definite = [];
  function reply(last, result) {
    const payload = gzipSync(
      JSON.stringify({ audio_info: { duration: ms(call.pcm.length / 32000) }, result }),
    );
    const head = Buffer.from(last ? '11931100' : '11911100', 'hex');
    socket.send(Buffer.concat([head, int32(sequence), int32(payload.length), payload]));
    if (last) socket.close(1000);
  }
  return (data) => {
    const head = data.toString('hex', 0, 4);
    const last = head === '11230100';
    assert.equal(data.readInt32BE(4), last ? -++sequence : ++sequence);
    assert.equal(data.readUInt32BE(8), data.length - 12);
    const payload = gunzipSync(data.subarray(12));
    if (sequence === 1) {
      assert.equal(head, '11111100');
      const { audio, request } = JSON.parse(payload);
      assert.deepEqual(audio, { format: 'pcm', codec: 'raw', rate: 16000, bits: 16, channel: 1 });
      assert(request.model_name === 'bigmodel' && request.show_utterances);
      call.hints = JSON.parse(request.corpus?.context ?? '{"hotwords":[]}')
        .hotwords.map(({ word }) => word)
        .join();
      assert(call.hints.length / 2 <= 100, 'too many hotwords');
      return reply(false);
    }
    assert(last || (head === '11210100' && payload.length >= 3200 && payload.length <= 6400), 'bad packet');
    ear.hear(payload);
    const { words, final } = ear.next(last);
    if (words.length === 0) return last && reply(true, { text: '' });
    const utterance = {
      ...timed(textOf(words), words[0].start, words.at(-1).end),
      definite: final,
      words: words.map(({ text, start, end }) => timed(text, start, end)),
    };
    reply(last, { text: utterance.text, utterances: [...definite, utterance] });
    if (final) definite = [utterance];
  };
}

export const STREAMING = { deepgram, volcengine };
