// An engine for the workers of test servers. Its text is the length and a checksum of the audio it was given, so
// equal texts mean equal audio. The prompt scripts its faults.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';

const read = (path) => {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return '';
  }
};

export async function openFake({ folder }) {
  const load = () => read(join(folder, 'load'));
  if (load() === 'throw') throw new Error('The weights are cut short.');
  if (load() === 'exit') process.exit(255);

  async function recognize({ pcm, prompt = '', language = 'en', words }, control) {
    while (!control && load() === 'slow-warm-up') await delay(10);
    if (prompt === 'crash') process.kill(process.pid, 'SIGKILL');
    if (prompt === 'throw') throw new Error('The decoder gave up.');
    while (prompt === 'hold' && !control.cancelled && read(join(folder, 'gate')) !== 'open') await delay(10);
    const text = `${pcm.length}:${pcm.reduce((sum, sample) => (sum * 31 + sample) | 0, 0) >>> 0}`;
    return {
      text: prompt === 'ramble' ? 'on and '.repeat(300_000) : text,
      language,
      words: words ? [{ text, start: 0.1, end: 99, confidence: 1 }] : undefined,
      stats: { stageMs: { encode: 1 }, retries: [], batchSize: 1 },
    };
  }

  const capabilities = {
    languages: ['en', 'de'],
    detectsLanguage: true,
    translates: false,
    wordTimes: true,
    prompt: true,
    hotwords: true,
    maxSeconds: 30,
    concurrency: 4,
  };
  return { info: { device: 'cpu', precision: 'none', capabilities }, recognize, close: async () => {} };
}
