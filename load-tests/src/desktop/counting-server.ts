import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { BYTES_PER_SECOND, parseClientMessage, type ServerMessage } from '@saywire/protocol';
import { WebSocketServer } from 'ws';

export const countedText = (count: number): string => `take-${count};`;

/**
 * Stands in for the server where only the client is measured. It answers at once with the take's number,
 * provided that sound reached it, so a take that is lost, doubled, out of order or silent shows in the text.
 */
export async function startCountingServer(): Promise<string> {
  let count = 0;
  const server = createServer((_, response) => response.writeHead(404).end());
  new WebSocketServer({ server }).on('connection', (socket) => {
    const send = (message: ServerMessage): void => socket.send(JSON.stringify(message));
    let bytes = 0;
    let heard = false;
    socket.on('message', (data: Buffer, isBinary) => {
      if (isBinary) {
        bytes += data.length;
        heard ||= data.some(Boolean);
        return;
      }
      const { type } = parseClientMessage(String(data));
      if (type === 'start') send({ type: 'ready', streamId: 'counted', model: 'none', device: 'cpu' });
      if (type !== 'stop') return;
      const duration = bytes / BYTES_PER_SECOND;
      const line = { id: '1', text: heard ? countedText(++count) : '', start: 0, duration, speaker: null };
      send({ type: 'line.started', line: { ...line, text: '' } });
      send({ type: 'line.completed', line });
      send({ type: 'done', text: line.text, duration, language: 'en' });
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}
