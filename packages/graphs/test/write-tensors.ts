import { writeFileSync } from 'node:fs';
import { toFloat16 } from '@saywire/onnx';

function toBfloat16(values) {
  const bits = new Uint32Array(values.buffer, values.byteOffset, values.length);
  const halves = new Uint16Array(values.length);
  for (let i = 0; i < bits.length; i++) halves[i] = (bits[i] + 0x8000) >>> 16;
  return halves;
}

/** Writes [name, { shape, values }] pairs as a safetensors file. */
export function writeTensors(path, tensors, dtype) {
  const convert = { F32: (values) => values, F16: toFloat16, BF16: toBfloat16 }[dtype];
  const header = { __metadata__: { format: 'pt' } };
  let offset = 0;
  const data = tensors.map(([name, { shape, values }]) => {
    const stored = convert(values);
    header[name] = { dtype, shape, data_offsets: [offset, (offset += stored.byteLength)] };
    return Buffer.from(stored.buffer, stored.byteOffset, stored.byteLength);
  });
  const json = Buffer.from(JSON.stringify(header));
  writeFileSync(
    path,
    Buffer.concat([Buffer.from(BigUint64Array.of(BigInt(json.length)).buffer), json, ...data]),
  );
}
