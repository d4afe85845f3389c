import { execFileSync } from 'node:child_process';
import { ffmpegPath } from '@saywire/audio';
import { SaywireError } from '@saywire/protocol';
import { SAMPLE_PATH } from '@saywire/testkit';
import { startTestGateway } from '../harness.js';

export function line(id, text, start, speaker = null) {
  const words = text
    .split(' ')
    .map((word, i) => ({ text: word, start: start + i * 0.5, end: start + (i + 1) * 0.5, confidence: 0.5 }));
  return {
    id: String(id),
    text,
    start,
    duration: words.length * 0.5,
    speaker,
    language: 'en',
    confidence: 0.5,
    words,
  };
}

export const LINES = [
  line(1, 'Hello, world.', 0.5, { id: 'a', index: 0 }),
  line(2, "It's C++ <b>time</b>!", 2, { id: 'b', index: 1 }),
];
export const TEXT = "Hello, world. It's C++ <b>time</b>!";

/** A gateway whose back end keeps what it is sent, and at `stop` says its streams' `lines`. */
export async function scriptedGateway(settings = {}, { userName, ...options } = {}) {
  const gateway = await startTestGateway(settings, options);
  const backend = { streams: [], lines: LINES, failure: undefined, open };
  function open(start, output) {
    if (start.model) throw new SaywireError('unknown_model', `There is no model “${start.model}”.`);
    const chunks = [];
    const pcm = () => new Int16Array(new Uint8Array(Buffer.concat(chunks)).buffer);
    const say = (line) => ['line.started', 'line.completed'].forEach((type) => output.send({ type, line }));
    const stream = { start, pcm, say, send: output.send, cancelled: false, atFlush: [] };
    backend.streams.push(stream);
    output.send({ type: 'ready', streamId: `s${backend.streams.length}`, model: 'scripted', device: 'cpu' });
    return {
      isFull: false,
      write: (bytes) => chunks.push(bytes),
      flush() {
        stream.atFlush.splice(0).forEach(say);
        output.send({ type: 'flushed', offset: pcm().length / 16000 });
      },
      stop() {
        backend.lines.forEach(say);
        const text = backend.lines.map((each) => each.text).join(' ');
        if (!backend.failure)
          output.send({ type: 'done', text, duration: pcm().length / 16000, language: 'en' });
        output.onEnd(backend.failure);
      },
      cancel() {
        stream.cancelled = true;
        output.onEnd();
      },
    };
  }
  gateway.speech.addProvider('scripted', backend);
  return {
    gateway,
    backend,
    user: await gateway.addUser({ name: userName }),
    last: () => backend.streams.at(-1),
  };
}

/** The sample, encoded by ffmpeg with these output options. */
export const encoded = (options) =>
  execFileSync(ffmpegPath(), ['-v', 'error', '-i', SAMPLE_PATH, ...options.split(' '), 'pipe:1'], {
    maxBuffer: 2 ** 26,
  });

/** The correlation of two recordings' low frequencies over 2 s, allowing for a codec's delay of up to 0.1 s. */
export function likeness(heard, original) {
  const smooth = (pcm) =>
    Float32Array.from({ length: 34_000 }, (_, i) =>
      pcm.subarray(i, i + 8).reduce((sum, each) => sum + each, 0),
    );
  const [x, y] = [heard, original].map(smooth);
  let best = -1;
  for (let delay = 0; delay < 1600; delay++) {
    let [xy, xx, yy] = [0, 0, 0];
    for (let i = 0; i < 32_000; i += 32) {
      xy += x[i + delay] * y[i];
      xx += x[i + delay] ** 2;
      yy += y[i] ** 2;
    }
    best = Math.max(best, xy / Math.sqrt(xx * yy));
  }
  return best;
}
