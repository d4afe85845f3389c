// Frames that froze while the line was very short stay wrong, above all outside English: the model has not yet heard
// enough to settle on the voice and the language. So a young line is encoded from its start again as it grows.

/** A first pass over this much (6 s) is good for the rest of the line. */
const SETTLED_FRAMES = 75;
/** By how much a line may outgrow a shorter first pass: while the worker has time to spare, and for a final. */
const GROWTH = { idle: 1.4, final: 2 };

export interface Pass {
  frames: number;
  /** Of the last pass from the line's start. */
  firstPassFrames: number;
  quality: 'partial' | 'final';
  idle: boolean;
}

export function startsAfresh({ frames, firstPassFrames, quality, idle }: Pass): boolean {
  if (firstPassFrames >= SETTLED_FRAMES) return false;
  if (quality === 'final') return frames > GROWTH.final * firstPassFrames;
  return frames >= GROWTH.idle * firstPassFrames && (idle || frames >= SETTLED_FRAMES);
}
