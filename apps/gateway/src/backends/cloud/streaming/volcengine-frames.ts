import { gunzipSync, gzipSync } from 'node:zlib';

export const FRAME_TYPE = { request: 1, audio: 2, result: 9, error: 15 } as const;

const VERSION = 1;
const HAS_SEQUENCE = 1;
const IS_LAST = 2;
const HAS_EVENT = 4;
const GZIP = 1;
const JSON_PAYLOAD = 1;
const PAYLOAD_BYTES = 4 * 1024 ** 2;

export interface VolcengineFrame {
  type: number;
  last: boolean;
  json: boolean;
  gzip: boolean;
  sequence?: number;
  event?: number;
  /** In error frames only. */
  code?: number;
  payload: Buffer;
}

export function encodeFrame(frame: VolcengineFrame): Buffer {
  const { type, sequence, event } = frame;
  const payload = frame.gzip ? gzipSync(frame.payload, { level: 1 }) : frame.payload;
  const flags =
    (sequence === undefined ? 0 : HAS_SEQUENCE) |
    (frame.last ? IS_LAST : 0) |
    (event === undefined ? 0 : HAS_EVENT);
  const code = type === FRAME_TYPE.error ? (frame.code ?? 0) : undefined;
  const numbers = [sequence, event, code, payload.length].filter((value) => value !== undefined);
  const head = Buffer.alloc(4 + 4 * numbers.length);
  head.set([
    (VERSION << 4) | 1,
    (type << 4) | flags,
    (frame.json ? JSON_PAYLOAD << 4 : 0) | (frame.gzip ? GZIP : 0),
  ]);
  numbers.forEach((value, i) => head.writeUInt32BE(value >>> 0, 4 + 4 * i));
  return Buffer.concat([head, payload]);
}

/** Gives undefined for bytes that are not a whole frame. */
export function decodeFrame(bytes: Buffer): VolcengineFrame | undefined {
  const [first = 0, kind = 0, format = 0] = bytes;
  let offset = (first & 15) * 4;
  if (first >> 4 !== VERSION || offset === 0 || (format & 15) > GZIP) return undefined;
  const next = (): number => bytes.readInt32BE((offset += 4) - 4);
  try {
    const frame: Omit<VolcengineFrame, 'payload'> = {
      type: kind >> 4,
      last: (kind & IS_LAST) !== 0,
      json: format >> 4 === JSON_PAYLOAD,
      gzip: (format & 15) === GZIP,
    };
    if (kind & HAS_SEQUENCE) frame.sequence = next();
    if (kind & HAS_EVENT) frame.event = next();
    if (frame.type === FRAME_TYPE.error) frame.code = next() >>> 0;
    const size = next() >>> 0;
    if (offset + size > bytes.length) return undefined;
    const payload = bytes.subarray(offset, offset + size);
    const packed = frame.gzip && size > 0;
    return { ...frame, payload: packed ? gunzipSync(payload, { maxOutputLength: PAYLOAD_BYTES }) : payload };
  } catch {
    return undefined;
  }
}
