// onnxruntime-node does not give a model's metadata, and a protobuf library would want the whole file in memory.
// So this walks the top-level fields on disk and steps over the graph.
import { open } from 'node:fs/promises';
import { SaywireError } from '@saywire/protocol';

const GRAPH_FIELD = 7;
const METADATA_FIELD = 14;
const [VARINT, LENGTH_DELIMITED] = [0, 2];
const MAX_HEADER_BYTES = 20;
/** The largest real entry is a punctuation model's vocabulary, of about 3 MB. */
const MAX_ENTRY_BYTES = 64 * 1024 ** 2;
const MAX_FIELDS = 10_000;

export class Metadata extends Map<string, string> {
  constructor(private readonly path: string) {
    super();
  }

  /** A value of `count` numbers with commas between them. */
  numbers(key: string, count: number): number[] {
    const values = this.get(key)?.split(',').map(Number.parseFloat) ?? [];
    if (values.length === count && values.every(Number.isFinite)) return values;
    return this.refuse(key, `${count} number${count === 1 ? '' : 's'}`);
  }

  count(key: string): number {
    const value = Number(this.get(key));
    return Number.isInteger(value) && value > 0 ? value : this.refuse(key, 'a whole number above 0');
  }

  private refuse(key: string, expected: string): never {
    const problem = this.has(key) ? `has a "${key}" that is not ${expected}` : `has no "${key}"`;
    const message = `The metadata of ${this.path} ${problem}. Use the model as exported for sherpa-onnx.`;
    throw new SaywireError('bad_model', message);
  }
}

/** A field's number, and where its bytes lie. Undefined if this is no field of the kinds that ONNX uses here. */
function readField(bytes: Buffer, from: number): { field: number; start: number; end: number } | undefined {
  let at = from;
  const varint = (): number => {
    for (let value = 0, scale = 1; at < bytes.length; scale *= 128) {
      const byte = bytes[at++]!;
      value += (byte & 127) * scale;
      if (byte < 128) return value;
    }
    return NaN;
  };
  const [tag, value] = [varint(), varint()];
  if (Number.isNaN(value) || tag < 8 || ![VARINT, LENGTH_DELIMITED].includes(tag % 8)) return undefined;
  return { field: Math.floor(tag / 8), start: at, end: tag % 8 === VARINT ? at : at + value };
}

function readEntry(bytes: Buffer): [string, string] {
  const entry: [string, string] = ['', ''];
  for (let found = readField(bytes, 0); found; found = readField(bytes, found.end)) {
    if (found.field <= 2) entry[found.field - 1] = bytes.toString('utf8', found.start, found.end);
  }
  return entry;
}

export async function readOnnxMetadata(path: string): Promise<Metadata> {
  const damaged = new SaywireError(
    'bad_model',
    `${path} is cut short, or is not an ONNX model. Pull it again.`,
  );
  const metadata = new Metadata(path);
  const file = await open(path);
  const read = async (position: number, length: number): Promise<Buffer> => {
    const { buffer, bytesRead } = await file.read(Buffer.alloc(length), 0, length, position);
    return buffer.subarray(0, bytesRead);
  };
  try {
    const { size } = await file.stat();
    let hasGraph = false;
    for (let at = 0, fields = 0; at < size; fields++) {
      const found = readField(await read(at, MAX_HEADER_BYTES), 0);
      if (!found || at + found.end > size || fields > MAX_FIELDS) throw damaged;
      hasGraph ||= found.field === GRAPH_FIELD;
      if (found.field === METADATA_FIELD) {
        if (found.end > MAX_ENTRY_BYTES) throw damaged;
        metadata.set(...readEntry(await read(at + found.start, found.end - found.start)));
      }
      at += found.end;
    }
    if (!hasGraph) throw damaged;
    return metadata;
  } finally {
    await file.close();
  }
}
