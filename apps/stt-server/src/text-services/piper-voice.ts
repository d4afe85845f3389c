import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { loadRuntime, openSession, type Session } from '@saywire/onnx';
import { SaywireError } from '@saywire/protocol';
import { z } from 'zod';
import { toPhonemes } from './espeak.js';

/** Attention costs the square of the length, and digits or symbols swell to many phonemes each. */
const PIECE = /\S.{0,399}(?=\s|$)|\S{400}/gu;
/** About five minutes of speech. */
const MAX_PHONEMES_AT_NORMAL_SPEED = 5000;
const PAUSE_SECONDS = 0.2;
const PEAK = 0.9 * 32_767;
/** Anything quieter is not speech, and is not made loud. */
const QUIETEST_PEAK = 0.05;

const configSchema = z.object({
  audio: z.object({ sample_rate: z.int().positive() }),
  espeak: z.object({ voice: z.string().regex(/^\w[\w+-]*$/) }),
  inference: z.object({ noise_scale: z.number(), length_scale: z.number(), noise_w: z.number() }),
  phoneme_type: z.literal('espeak').optional(),
  phoneme_map: z.record(z.string(), z.array(z.string())).default({}),
  phoneme_id_map: z.record(z.string(), z.array(z.int())),
});

/** A Piper voice: a VITS model from espeak-ng's phonemes to a waveform. */
export class PiperVoice {
  private constructor(
    private readonly config: z.infer<typeof configSchema>,
    private readonly session: Session,
  ) {}

  static async open(folder: string): Promise<PiperVoice> {
    try {
      const config = configSchema.parse(JSON.parse(readFileSync(join(folder, 'voice.onnx.json'), 'utf8')));
      // Without an arena, the memory of one long sentence is given back.
      const options = { overrides: { enableCpuMemArena: false } };
      return new PiperVoice(config, await openSession(join(folder, 'voice.onnx'), options));
    } catch (cause) {
      const problem = `${basename(folder)} is damaged, or is not a Piper voice that uses espeak-ng's phonemes`;
      throw new SaywireError('bad_model', `${problem}. Pull it again, or choose another voice.`, { cause });
    }
  }

  get sampleRateHz(): number {
    return this.config.audio.sample_rate;
  }

  /** The sentence, and the pause after it. */
  async speak(sentence: string, speed: number): Promise<Int16Array> {
    const phonemes = await toPhonemes(sentence, this.config.espeak.voice);
    if (phonemes.length / speed > MAX_PHONEMES_AT_NORMAL_SPEED) {
      throw new SaywireError('limit_exceeded', 'One sentence would take minutes to say. Break it up.');
    }
    const waves: Float32Array[] = [];
    for (const [piece] of phonemes.matchAll(PIECE)) waves.push(await this.run(piece, speed));
    return toPcm(waves, Math.round((PAUSE_SECONDS / speed) * this.sampleRateHz));
  }

  close(): Promise<void> {
    return this.session.release();
  }

  private async run(phonemes: string, speed: number): Promise<Float32Array> {
    const { phoneme_map: aliases, phoneme_id_map: idsOf, inference } = this.config;
    const known = [...phonemes].flatMap((sound) => aliases[sound] ?? sound).filter((sound) => idsOf[sound]);
    // "^" begins, "$" ends, and "_" pads each symbol.
    const ids = ['^', ...known]
      .flatMap((sound) => [sound, '_'])
      .concat('$')
      .flatMap((sound) => idsOf[sound] ?? []);
    const { Tensor } = loadRuntime();
    const scales = Float32Array.of(inference.noise_scale, inference.length_scale / speed, inference.noise_w);
    const { output } = await this.session.run({
      input: new Tensor(BigInt64Array.from(ids, BigInt), [1, ids.length]),
      input_lengths: new Tensor(BigInt64Array.of(BigInt(ids.length))),
      scales: new Tensor(scales),
      ...(this.session.inputNames.includes('sid') && { sid: new Tensor(BigInt64Array.of(0n)) }),
    });
    return output!.data as Float32Array;
  }
}

function toPcm(waves: Float32Array[], pauseSamples: number): Int16Array {
  const pcm = new Int16Array(waves.reduce((sum, { length }) => sum + length, pauseSamples));
  let at = 0;
  for (const wave of waves) {
    const gain = PEAK / wave.reduce((peak, sample) => Math.max(peak, Math.abs(sample)), QUIETEST_PEAK);
    for (const sample of wave) pcm[at++] = Math.round(sample * gain);
  }
  return pcm;
}
