// What a blob store promises, in a folder and on moto's S3.
import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { buffer } from 'node:stream/consumers';
import { SaywireClient } from '@saywire/client';
import { freePort, needsPython, tempFolder } from '@saywire/testkit';
import fc from 'fast-check';
import { afterAll, describe, expect, it } from 'vitest';
import { blobResponse, parseRange } from '../../src/storage/blobs/blob-response.js';
import { openBlobs } from '../../src/storage/blobs/open-blobs.js';
import { blobsSettingsSchema } from '../../src/storage/blobs/settings.js';
import { eventually } from '../fake-stt-server.js';
import { count, recording, said, startRig, storedKeys, until } from './rig.js';

const KEYS = { SAYWIRE_S3_ACCESS_KEY: 'test', SAYWIRE_S3_SECRET_KEY: 'test' };
let moto, motoUrl;
let buckets = 0;
afterAll(() => void moto?.kill());

async function newBucket(context) {
  const python = await needsPython(context, 'moto[s3]==5.2.7', 'flask', 'flask-cors');
  if (!moto) {
    const port = await freePort();
    moto = spawn(python, ['-m', 'moto.server', '-H', '127.0.0.1', '-p', String(port)], { stdio: 'ignore' });
    motoUrl = `http://127.0.0.1:${port}`;
  }
  const s3Url = `${motoUrl}/audio${++buckets}`;
  await eventually(() => fetch(s3Url, { method: 'PUT' }));
  return { s3Url };
}

const open = (settings, keys = KEYS) =>
  openBlobs(blobsSettingsSchema.parse(settings), tempFolder(), (name) => keys[name]);

describe.each([
  ['a folder', () => open({})],
  ['S3', async (context) => open(await newBucket(context))],
])('%s', (_, openStore) => {
  it('stores, replaces, lists and deletes', async (context) => {
    const blobs = await openStore(context);
    const large = randomBytes(9 * 1024 ** 2);
    expect(await blobs.put('ada/notes/1.wav', [large.subarray(0, 77), large.subarray(77)])).toBe(
      large.length,
    );
    expect((await buffer(await blobs.read('ada/notes/1.wav'))).equals(large)).toBe(true);
    for (const key of ['ada/notes/1.wav', 'ada/notes/2', 'adam/jobs/1'])
      await blobs.put(key, [Buffer.from(key)]);
    await blobs.put('ada/empty/1', []);
    expect([await blobs.size('ada/notes/1.wav'), await blobs.size('ada/empty/1')]).toEqual([15, 0]);
    expect(await storedKeys({ blobs })).toHaveLength(4);
    expect(await storedKeys({ blobs }, 'ada/no')).toEqual(['ada/notes/1.wav', 'ada/notes/2']);
    expect(await storedKeys({ blobs }, 'bob/')).toEqual([]);

    for (const key of ['ada/notes/2', 'ada/notes/2']) await blobs.delete(key);
    expect(await blobs.size('ada/notes/2')).toBeUndefined();
    await expect(blobs.read('ada/notes/2')).rejects.toMatchObject({ code: 'not_found' });
    await expect(blobs.put('ada/../x', [])).rejects.toMatchObject({ code: 'bad_message' });
  });

  it('keeps the old blob when a new one is too large or breaks off', async (context) => {
    const blobs = await openStore(context);
    await blobs.put('a/b/c', [Buffer.from('old')]);
    await expect(blobs.put('a/b/c', [Buffer.alloc(11)], { maxBytes: 10 })).rejects.toMatchObject({
      code: 'limit_exceeded',
    });
    async function* broken() {
      yield Buffer.alloc(9 * 1024 ** 2);
      throw new Error('Hung up');
    }
    await expect(blobs.put('a/b/c', broken())).rejects.toThrow('Hung up');
    expect([await blobs.size('a/b/c'), await storedKeys({ blobs })]).toEqual([3, ['a/b/c']]);
  });

  it("answers a player's ranges", async (context) => {
    const blobs = await openStore(context);
    await blobs.put('a/b/c', [Buffer.from('0123456789')]);
    async function ask(range) {
      const reply = await blobResponse(
        blobs,
        'a/b/c',
        new Request('http://localhost', { headers: { range } }),
        'audio/wav',
      );
      return [reply.status, reply.headers.get('content-range'), await reply.text()];
    }
    expect(await ask('bytes=2-4')).toEqual([206, 'bytes 2-4/10', '234']);
    expect(await ask('bytes=8-99')).toEqual([206, 'bytes 8-9/10', '89']);
    expect(await ask('bytes=-3')).toEqual([206, 'bytes 7-9/10', '789']);
    expect(await ask('bytes=10-')).toEqual([416, 'bytes */10', '']);
    expect(await ask('bytes=0-1,4-5')).toEqual([200, null, '0123456789']);
  });
});

it('reads no range that leaves the blob', () => {
  fc.assert(
    fc.property(fc.stringMatching(/^bytes=\d{0,25}-\d{0,25}$/), fc.nat(2000), (header, size) => {
      const { start = 0, end = size } = parseRange(header, size) ?? {};
      return start >= 0 && end <= size;
    }),
    { seed: 8 },
  );
});

it('names what is wrong with a bucket', async (context) => {
  const { s3Url } = await newBucket(context);
  await expect(open({ s3Url }, {})).rejects.toThrow('SAYWIRE_S3_ACCESS_KEY');
  await expect((await open({ s3Url: `${s3Url}-not` })).put('a/b/c', [])).rejects.toThrow('NoSuchBucket');
});

it('runs a job from S3', async (context) => {
  const { gateway, jobs } = await startRig(
    context,
    'SQLite',
    {},
    { blobs: await newBucket(context), secrets: KEYS },
  );
  const { id } = await jobs.wait((await jobs.submit(recording(...count(7)))).id);
  expect((await jobs.transcript(id)).text).toBe(said(...count(7)));
  await until(async () => (await storedKeys(gateway)).length === 0);
});

it("serves any range of a meeting's WAV file from S3", async (context) => {
  const blobs = await newBucket(context);
  const { gateway, user } = await startRig(context, 'SQLite', { concurrency: 0 }, { blobs, secrets: KEYS });
  const meetings = new SaywireClient({ url: gateway.url, apiKey: user.key }).meetings();
  const file = recording(...count(6));
  const wav = Buffer.from(await file.arrayBuffer());
  const { id } = await meetings.upload(file);
  async function ask(range) {
    const reply = await fetch(meetings.audioUrl(id), {
      headers: { authorization: `Bearer ${user.key}`, range },
    });
    return Buffer.from(await reply.arrayBuffer());
  }
  expect((await ask('')).equals(wav)).toBe(true);
  for (const first of [0, 43, 44, 45]) {
    for (const last of [43, 44, 45, wav.length - 1].filter((edge) => edge >= first))
      expect((await ask(`bytes=${first}-${last}`)).equals(wav.subarray(first, last + 1))).toBe(true);
  }
});
