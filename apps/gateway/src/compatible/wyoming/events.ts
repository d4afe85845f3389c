import { LIMITS, SaywireError } from '@saywire/protocol';
import { z } from 'zod';

const NEWLINE = 10;
const PROTOCOL_VERSION = '1.11.0';

export interface WyomingEvent {
  type: string;
  data: Record<string, unknown>;
  payload: Buffer;
}

const dataSchema = z.record(z.string(), z.unknown());
const headerSchema = z.object({
  type: z.string(),
  data: dataSchema.nullish(),
  data_length: z.int().nonnegative().nullish(),
  payload_length: z.int().nonnegative().nullish(),
});

function parse<Value>(schema: z.ZodType<Value>, bytes: Buffer): Value {
  try {
    return schema.parse(JSON.parse(bytes.toString()));
  } catch {
    throw new SaywireError(
      'bad_message',
      'That is not a Wyoming event. Begin each with a line of JSON that has a "type".',
    );
  }
}

function checkSize(what: string, bytes: number, limit: number): void {
  if (bytes > limit)
    throw new SaywireError(
      'frame_too_large',
      `An event's ${what} may hold ${limit} bytes. Send less at a time.`,
    );
}

/** A line of JSON, then `data_length` bytes of more data, then `payload_length` bytes. An unfinished event is dropped. */
export async function* readEvents(source: AsyncIterable<Buffer>): AsyncGenerator<WyomingEvent> {
  let header: z.infer<typeof headerSchema> | undefined;
  // Joined only when a part is whole, so that a slow sender costs no more than a quick one.
  let pieces: Buffer[] = [];
  let heldBytes = 0;
  function hold(piece: Buffer): number {
    pieces.push(piece);
    heldBytes += piece.length;
    return piece.length;
  }
  function take(): Buffer {
    const whole = Buffer.concat(pieces);
    pieces = [];
    heldBytes = 0;
    return whole;
  }

  for await (const chunk of source) {
    for (let read = 0; read < chunk.length;) {
      if (!header) {
        const end = chunk.indexOf(NEWLINE, read);
        read += hold(chunk.subarray(read, end < 0 ? chunk.length : end + 1));
        checkSize('first line', heldBytes, LIMITS.textFrameBytes);
        if (end < 0) break;
        header = parse(headerSchema, take());
        checkSize('data', header.data_length ?? 0, LIMITS.textFrameBytes);
        checkSize('payload', header.payload_length ?? 0, LIMITS.audioFrameBytes);
      }
      const dataBytes = header.data_length ?? 0;
      const bodyBytes = dataBytes + (header.payload_length ?? 0);
      read += hold(chunk.subarray(read, read + bodyBytes - heldBytes));
      if (heldBytes < bodyBytes) break;
      const body = take();
      const more = dataBytes > 0 ? parse(dataSchema, body.subarray(0, dataBytes)) : {};
      yield { type: header.type, data: { ...header.data, ...more }, payload: body.subarray(dataBytes) };
      header = undefined;
    }
  }
}

export function encodeEvent(type: string, data: object, payload: Uint8Array = Buffer.alloc(0)): Buffer {
  const json = Buffer.from(JSON.stringify(data));
  const header = {
    type,
    version: PROTOCOL_VERSION,
    data_length: json.length,
    payload_length: payload.length || undefined,
  };
  return Buffer.concat([Buffer.from(`${JSON.stringify(header)}\n`), json, payload]);
}
