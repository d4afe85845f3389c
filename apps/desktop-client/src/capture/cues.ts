import { SAMPLE_RATE_HZ } from '@saywire/protocol';

/** Rising, falling, and low. They are short and soft, since the microphone hears them too. */
const CUES = {
  start: { notesHz: [660, 880], noteMs: 45 },
  stop: { notesHz: [880, 660], noteMs: 45 },
  error: { notesHz: [330, 247, 247], noteMs: 110 },
};
const PEAK = 0.2 * 0x7fff;

export function cuePcm(cue: keyof typeof CUES): Uint8Array {
  const { notesHz, noteMs } = CUES[cue];
  const perNote = (noteMs * SAMPLE_RATE_HZ) / 1000;
  const samples = Int16Array.from({ length: perNote * notesHz.length }, (_, index) => {
    const at = index % perNote;
    // Each note swells from zero and back, or its edges would click.
    const envelope = Math.sin((Math.PI * at) / perNote);
    return (
      PEAK * envelope * Math.sin((2 * Math.PI * notesHz[Math.floor(index / perNote)]! * at) / SAMPLE_RATE_HZ)
    );
  });
  return new Uint8Array(samples.buffer);
}
