/** A terminal reports no releases. A held key repeats instead: first within this time, */
const FIRST_REPEAT_MS = 700;
/** and then so often that a gap this long is its release. */
export const RELEASE_MS = 300;

/** What a press of the talk key means. After "held", the take ends unless another follows within RELEASE_MS. */
export function readPress(
  isRecording: boolean,
  sinceLastPressMs: number,
): 'start' | 'stop' | 'held' | 'ignore' {
  if (sinceLastPressMs < FIRST_REPEAT_MS) return isRecording ? 'held' : 'ignore';
  return isRecording ? 'stop' : 'start';
}
