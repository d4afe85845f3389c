import { normalise, TakeSocket, type Contender } from '@saywire/measure';
import { z } from 'zod';
import type { Entrant } from '../entrant.js';
import { preparePeers } from './environment.js';
import { startSocketPeer } from './socket-peer.js';

const messageSchema = z.object({
  type: z.string().optional(),
  error: z.string().nullish(),
  lines: z.array(z.object({ speaker: z.number(), text: z.string().nullish() })).optional(),
  buffer_transcription: z.string().nullish(),
});

const SILENCE_SPEAKER = -2;

/** Timed to its last change of words, which may come well before it says that it has finished. */
function whisperLiveKitContender(url: string): Contender {
  return {
    async connect({ language = 'en', onText, signal }) {
      const seen = new Set<string>();
      const final = { text: '', atMs: 0 };
      const socket = new TakeSocket(`${url}/asr?language=${language}`, {
        signal,
        onMessage(json) {
          const nowMs = performance.now();
          const { type, error, lines, buffer_transcription } = messageSchema.parse(JSON.parse(json));
          if (error) throw new Error(error);
          if (type) seen.add(type);
          if (!lines) return;
          const spoken = lines.filter(({ speaker }) => speaker !== SILENCE_SPEAKER).map(({ text }) => text);
          const text = [...spoken, buffer_transcription].join(' ').replace(/\s+/g, ' ').trim();
          // It also sends its whole state when only a clock in it has moved.
          if (text === final.text) return;
          if (normalise(text, language) !== normalise(final.text, language)) final.atMs = nowMs;
          final.text = text;
          onText(text);
        },
      });
      await socket.until(() => seen.has('config'));
      return {
        send: (frame) => socket.send(frame),
        release() {
          socket.post(new Uint8Array());
          return socket.until(() => seen.has('ready_to_stop') && final);
        },
      };
    },
  };
}

export async function startWhisperLiveKit(
  model: string,
  policy: 'localagreement' | 'simulstreaming',
): Promise<Entrant> {
  const { checkpoint, converted } = await preparePeers(model);
  const size = model.replace(/^.*whisper-/, '');
  const args = (port: string): string[] => [converted, checkpoint, size, port, policy];
  return startSocketPeer('serve_whisperlivekit.py', args, whisperLiveKitContender);
}
