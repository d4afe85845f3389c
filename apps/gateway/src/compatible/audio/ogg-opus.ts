// ffmpeg reads Opus only in a container, so bare packets are given one (RFC 3533 and RFC 7845).
import { SaywireError } from '@saywire/protocol';

const FIRST_PAGE = 2;
const SEGMENT_BYTES = 255;
const SAMPLES_PER_MS = 48;

const CRC_TABLE = Uint32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte << 24;
  for (let bit = 0; bit < 8; bit++) crc = (crc << 1) ^ (crc < 0 ? 0x04c11db7 : 0);
  return crc;
});

function page(packet: Uint8Array, sequence: number, samples: number): Buffer {
  const full = Math.floor(packet.length / SEGMENT_BYTES);
  if (full >= SEGMENT_BYTES)
    throw new SaywireError(
      'bad_audio',
      'That is too long for an Opus packet. Send one packet in each message.',
    );
  const head = Buffer.alloc(28 + full).fill(SEGMENT_BYTES, 27);
  head.write('OggS');
  head[5] = sequence === 0 ? FIRST_PAGE : 0;
  head.writeBigUInt64LE(BigInt(samples), 6);
  head.writeUInt32LE(sequence, 18);
  head[26] = full + 1;
  head[27 + full] = packet.length % SEGMENT_BYTES;
  const bytes = Buffer.concat([head, packet]);
  const crc = bytes.reduce((sum, byte) => (sum << 8) ^ CRC_TABLE[(sum >>> 24) ^ byte]!, 0);
  bytes.writeInt32LE(crc, 22);
  return bytes;
}

/** From the packet's table of contents (RFC 6716, section 3.1). */
function packetMs([contents = 0, count = 0]: Uint8Array): number {
  const config = contents >> 3;
  const lengths = config < 12 ? [10, 20, 40, 60] : config < 16 ? [10, 20, 10, 20] : [2.5, 5, 10, 20];
  return lengths[config & 3]! * [1, 2, 2, count & 63][contents & 3]!;
}

/** A mono decoder takes stereo packets too. */
export async function* wrapOpus(packets: AsyncIterable<Uint8Array>): AsyncGenerator<Buffer> {
  yield page(Buffer.concat([Buffer.from('OpusHead\x01\x01')], 19), 0, 0);
  yield page(Buffer.concat([Buffer.from('OpusTags')], 16), 1, 0);
  let sequence = 2;
  let samples = 0;
  for await (const packet of packets)
    yield page(packet, sequence++, (samples += packetMs(packet) * SAMPLES_PER_MS));
}
