// Enough of Protocol Buffers to pick a few fields out of a model's file, or to add one, with no schema.
import { PbfReader, PbfWriter } from 'pbf';

/** Every value of a field that holds bytes, text or a message. */
export function readFields(message: Uint8Array, field: number): Uint8Array[] {
  const reader = new PbfReader(message);
  const found: Uint8Array[] = [];
  reader.readFields((tag) => void (tag === field && found.push(reader.readBytes())), undefined);
  return found;
}

export const readText = (message: Uint8Array, field: number): string =>
  new TextDecoder().decode(readFields(message, field)[0]);

/** A message with that one field. */
export function writeField(field: number, bytes: Uint8Array): Uint8Array {
  const writer = new PbfWriter();
  writer.writeBytesField(field, bytes);
  return writer.finish();
}
