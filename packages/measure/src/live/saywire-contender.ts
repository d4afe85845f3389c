import {
  isLineEvent,
  joinTexts,
  LinePromiseChecker,
  parseServerMessage,
  SaywireError,
  STREAM_PATH,
  withoutLastSlash,
  type StreamOptions,
} from '@saywire/protocol';
import type { Contender, FinalText } from './contender.js';
import { TakeSocket } from './take-socket.js';

export interface SaywireContenderOptions {
  url: string;
  apiKey?: string;
  stream?: StreamOptions;
}

/** Speaks the public protocol without the SDK, whose reconnecting would hide the failures that we count. */
export function saywireContender({ url, apiKey, stream }: SaywireContenderOptions): Contender {
  const socketUrl = new URL(url.includes('://') ? url : `http://${url}`);
  socketUrl.pathname = withoutLastSlash(socketUrl.pathname.replace(STREAM_PATH, '')) + STREAM_PATH;
  return {
    async connect({ language, onText, signal }) {
      const checker = new LinePromiseChecker();
      let completed = '';
      let isReady = false;
      let final: FinalText | undefined;
      const socket = new TakeSocket(socketUrl.href, {
        signal,
        headers: apiKey ? { authorization: `Bearer ${apiKey}` } : undefined,
        onMessage(json) {
          const atMs = performance.now();
          const message = parseServerMessage(json);
          if (!message) return;
          checker.accept(message);
          if (message.type === 'error') throw SaywireError.fromWire(message);
          if (message.type === 'ready') isReady = true;
          if (message.type === 'done')
            final = { text: message.text, atMs, language: message.language ?? undefined };
          if (!isLineEvent(message) || !message.line.text) return;
          const text = joinTexts([completed, message.line.text]);
          if (message.type === 'line.completed') completed = text;
          onText(text);
        },
      });
      await socket.opened();
      await socket.send(JSON.stringify({ type: 'start', language, ...stream }));
      await socket.until(() => isReady);
      return {
        send: (frame) => socket.send(frame),
        release() {
          socket.post(JSON.stringify({ type: 'stop' }));
          return socket.until(() => final);
        },
      };
    },
  };
}
