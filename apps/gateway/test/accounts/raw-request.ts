import { request } from 'node:http';
import { text } from 'node:stream/consumers';

export const UPGRADE = {
  connection: 'Upgrade',
  upgrade: 'websocket',
  'sec-websocket-version': '13',
  'sec-websocket-key': 'AAAAAAAAAAAAAAAAAAAAAA==',
};

/** Sends headers that fetch keeps to itself, as a browser would set them. */
export function rawRequest(url, headers, method = 'GET', body?) {
  return new Promise((resolve, reject) => {
    request(url, { method, headers, agent: false })
      .on('response', async (reply) => resolve({ status: reply.statusCode, text: await text(reply) }))
      .on('upgrade', (_, socket) => (socket.destroy(), resolve({ status: 101 })))
      .on('error', reject)
      .end(body);
  });
}
