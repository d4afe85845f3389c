import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { request, type ClientRequest } from 'node:http';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { formatNumber } from '@saywire/measure';
import { JOBS_PATH, STREAM_PATH } from '@saywire/protocol';
import { WebSocket } from 'ws';
import { keptLatency, type Crowd } from '../../crowd.js';
import { useOf } from '../rig/cluster.js';
import { timed, type Findings, type Rig } from '../rig/rig.js';
import { holdsWithin } from '../rig/until.js';
import { runCrowd } from './crowd.js';

const UPLOADS = { begun: 100, allowed: 64 };
const FORM_START = '--x\r\nContent-Disposition: form-data; name="file"; filename="slow.wav"\r\n\r\n';
const TRICKLE_MS = 500;
const MOST_GROWTH_MB = 100;
/** Their answers are several times what a server keeps for a client and the network holds for it. */
const MOST_FLUSHES = 4_000_000;
const PATIENCE_MS = 60_000;

/** Straight to one gateway, so that the balancer's buffers absorb nothing. */
interface Target {
  url: string;
  headers: { authorization: string };
}

async function openUnread({ url, headers }: Target): Promise<WebSocket> {
  const socket = new WebSocket(url + STREAM_PATH, { headers });
  await once(socket, 'open');
  socket.on('error', () => {}).send(JSON.stringify({ type: 'start', language: 'en' }));
  await once(socket, 'message');
  socket.pause();
  return socket;
}

/** Asks for answers and reads none. Gives how many it took to be dropped, or undefined if it never was. */
async function flushUntilDropped(socket: WebSocket): Promise<number | undefined> {
  for (let sent = 0; sent < MOST_FLUSHES; await nextTurn()) {
    if (socket.readyState !== WebSocket.OPEN) return sent;
    for (const end = sent + 1000; sent < end; sent++) socket.send('{"type":"flush"}');
    if (
      !(await holdsWithin(
        PATIENCE_MS,
        () => socket.bufferedAmount === 0 || socket.readyState !== WebSocket.OPEN,
      ))
    )
      break;
  }
  return undefined;
}

/** An upload of a gigabyte, at a kilobyte a second. */
function trickle({ url, headers }: Target, onRefused: (hasHint: boolean) => void): ClientRequest {
  const form = { 'content-type': 'multipart/form-data; boundary=x', 'content-length': 1e9 };
  const upload = request(url + JOBS_PATH, { method: 'POST', agent: false, headers: { ...headers, ...form } });
  const timer = setInterval(() => upload.write(Buffer.alloc(TRICKLE_MS)), TRICKLE_MS);
  upload.on('error', () => {}).on('close', () => clearInterval(timer));
  upload.on('response', (response) => {
    onRefused('retry-after' in response.headers);
    upload.destroy();
  });
  upload.write(FORM_START);
  return upload;
}

export async function slowClients(rig: Rig, usual: Crowd): Promise<Findings> {
  const { cluster, speech, plan } = rig;
  const gateway = cluster.gateways[0]!;
  const target = { url: gateway.url, headers: { authorization: `Bearer ${await cluster.addUser()}` } };
  const files = (): number => readdirSync(cluster.uploadsFolder).length;
  const [filesBefore, { memoryMb: beforeMb }] = [files(), await useOf([gateway])];

  const readers = await Promise.all(Array.from({ length: plan.slowReaders }, () => openUnread(target)));
  for (const reader of readers) reader.send(speech.takes[0]!.pcm);
  const refusals: boolean[] = [];
  const uploads = Array.from({ length: UPLOADS.begun }, () =>
    trickle(target, (hasHint) => refusals.push(hasHint)),
  );
  await holdsWithin(PATIENCE_MS, () => refusals.length >= UPLOADS.begun - UPLOADS.allowed);
  await holdsWithin(PATIENCE_MS, async () => (await cluster.backlogSeconds()) === 0);
  const crowd = await runCrowd(rig, usual.speakers);
  const flushes = plan.isTimed ? await flushUntilDropped(readers[0]!) : undefined;
  const grownMb = (await useOf([gateway])).memoryMb - beforeMb;

  const held = UPLOADS.begun - refusals.length;
  const hinted = refusals.filter(Boolean).length;
  for (const upload of uploads) upload.destroy();
  for (const reader of readers) reader.terminate();
  await holdsWithin(PATIENCE_MS, () => files() <= filesBefore);
  const left = Math.max(0, files() - filesBefore) + (await cluster.quiet());
  const verdicts = [
    {
      name: 'Slow uploads',
      target: `${UPLOADS.allowed} held for a user, and the rest told when to retry`,
      measured: `${held} of ${UPLOADS.begun} held, ${hinted} refused with a hint`,
      met: held === UPLOADS.allowed && hinted === refusals.length,
    },
    {
      name: 'Slow clients',
      target: 'others dictate, and no file or stream is left',
      measured: `${crowd.done} takes done, ${crowd.failed} failed; ${left} left`,
      met: crowd.done > 0 && crowd.failed === 0 && left === 0,
    },
    ...timed(plan, keptLatency('Slow clients: latency', usual, crowd)),
    ...timed(plan, {
      name: 'A client that never reads',
      target: `dropped, and the gateway grows under ${MOST_GROWTH_MB} MB`,
      measured: `${flushes !== undefined ? `dropped after ${formatNumber(flushes)} requests` : 'not dropped'}; grew ${formatNumber(grownMb)} MB`,
      met: flushes !== undefined && grownMb < MOST_GROWTH_MB,
    }),
  ];
  return { verdicts };
}
