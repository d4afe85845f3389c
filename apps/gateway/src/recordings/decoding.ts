import { decodeFile, type DecodeOptions } from '@saywire/audio';
import { SaywireError } from '@saywire/protocol';

export interface DecodingOptions extends DecodeOptions {
  /** Throws once the audio is longer than its kind of recording may be. */
  checkLength(pcmBytes: number): void;
}

/** One pass over a file's audio as PCM. Of a damaged file it gives what can be read, and keeps the reason. */
export class Decoding implements AsyncIterable<Uint8Array> {
  bytes = 0;
  damage: SaywireError | undefined;

  constructor(
    private readonly path: string,
    private readonly options: DecodingOptions,
  ) {}

  async *[Symbol.asyncIterator](): AsyncGenerator<Uint8Array> {
    try {
      for await (const chunk of decodeFile(this.path, this.options)) {
        this.options.checkLength((this.bytes += chunk.length));
        yield chunk;
      }
    } catch (error) {
      if (this.bytes === 0 || !(error instanceof SaywireError) || error.code !== 'bad_audio') throw error;
      this.damage = error;
    }
  }
}
