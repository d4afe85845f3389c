import { eventually } from '@saywire/testkit';
import { expect, vi } from 'vitest';
import { Core } from '../../../src/core/core.js';
import { startTestCore, startTestServer } from '../../core-harness.js';

/** Enough like a voice to open the gate. */
export const BUZZ = Int16Array.from({ length: 6400 }, (_, at) => (at % 128) * 60 - 3840);
export const quiet = (seconds) => Int16Array.from({ length: seconds * 16_000 }, (_, at) => (at % 2) * 4);

/** A real gateway, before a recogniser that hears `stt.words` in any stream. */
export async function startScriptedServer() {
  const server = await startTestServer();
  const { stt } = server;
  stt.open = (start, output) => {
    if (stt.refusal) throw stt.refusal;
    stt.starts.push(start);
    const line = { id: '1', text: stt.words, start: 0, duration: 0.4, speaker: null, language: 'en' };
    output.send({ type: 'ready', streamId: `take-${stt.starts.length}`, model: 'fake', device: 'cpu' });
    return {
      isFull: false,
      write: (bytes) => void (stt.heardBytes += bytes.length),
      cancel() {},
      stop() {
        output.send({ type: 'line.started', line: { ...line, text: '' } });
        output.send({ type: 'line.completed', line });
        output.send({ type: 'done', text: line.text, duration: 1, language: 'en' });
        output.onEnd();
      },
    };
  };
  return server;
}

let shared;
/** The core itself is not handed out, and features join in on it. */
const started = vi.spyOn(Core.prototype, 'start');

/** The real core on fake parts, listening. `desktop.windows` are open, and `desktop.erased` was taken back. */
export async function startListening({ listens = true, ...options } = {}) {
  const server = await (shared ??= startScriptedServer());
  server.stt.refusal = undefined;
  const core = await startTestCore({ server, ...options });
  const { desktop, capture, client, events } = core;
  const { insert } = desktop;
  Object.assign(desktop, {
    windows: [desktop.focus.window],
    erased: [],
    listWindows: async () => desktop.windows,
    activeWindow: async () => desktop.focus.window,
    activateWindow: async (window) => void (desktop.focus = { window }),
    takeBack: async (text) => void desktop.erased.push(text),
    insert: (text, target, how) => insert(text, (desktop.focus = target), how),
  });

  /** Speaks a line, and does not wait. */
  function hear(words) {
    server.stt.words = words;
    for (const pcm of [quiet(1), BUZZ, quiet(1)]) capture.hear(pcm);
  }

  /** Speaks a line, and gives what the user is then told. Text that is only collected gives undefined. */
  async function speak(words) {
    const from = events.length;
    const before = (await client.status()).handsFree;
    hear(words);
    return eventually(() => {
      const told = events.slice(from).find(({ type, outcome }) => type === 'error' || outcome);
      if (told) return told.message ?? told.outcome.message;
      const { hearing, listening, mode, collected } = events.slice(from).at(-1);
      expect(hearing).toBe(null);
      expect(!listening || mode !== before.mode || collected.length > before.collected.length).toBe(true);
    });
  }

  if (listens) await client.listen({ on: true });
  const handsFree = started.mock.contexts.at(-1).handsFree;
  return { ...core, handsFree, stt: server.stt, hear, speak };
}
