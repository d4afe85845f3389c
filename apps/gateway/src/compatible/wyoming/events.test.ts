import { SaywireError } from '@saywire/protocol';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { encodeEvent, readEvents } from './events.js';

async function read(bytes, size = bytes.length) {
  async function* chunks() {
    for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
  }
  const events = [];
  for await (const event of readEvents(chunks())) events.push(event);
  return events;
}

const text = fc.string({ unit: 'binary' });
const events = fc.array(
  fc.record({
    type: text,
    data: fc.record({ text, rate: fc.nat() }, { requiredKeys: [] }),
    payload: fc.uint8Array({ maxLength: 40 }).map((bytes) => Buffer.from(bytes)),
  }),
  { minLength: 1, maxLength: 5 },
);
const encode = (all) => Buffer.concat(all.map(({ type, data, payload }) => encodeEvent(type, data, payload)));

it('reads what was written, however it is cut, and drops an unfinished event', () =>
  fc.assert(
    fc.asyncProperty(events, fc.integer({ min: 1, max: 200 }), async (all, size) => {
      expect(await read(encode(all), size)).toEqual(all);
      expect(await read(encode(all).subarray(0, -1), size)).toEqual(all.slice(0, -1));
    }),
  ));

it('fails on damage only with an error of ours', () =>
  fc.assert(
    fc.asyncProperty(events, fc.nat(), fc.nat(255), async (all, at, value) => {
      const bytes = encode(all);
      bytes[at % bytes.length] = value;
      await read(bytes).catch((error) => expect(error).toBeInstanceOf(SaywireError));
    }),
  ));

it('merges data over the data in the first line', async () => {
  const bytes = Buffer.from('{"type":"a","data":{"x":1,"y":1},"data_length":7}\r\n{"y":2}{"type":"b"}\n');
  expect(await read(bytes)).toMatchObject([{ data: { x: 1, y: 2 } }, { type: 'b', data: {} }]);
});

it('refuses a first line that never ends', () =>
  expect(read(Buffer.alloc(2 ** 21, 'x'), 65_536)).rejects.toMatchObject({ code: 'frame_too_large' }));
