export interface DecodedToken {
  id: number;
  probability: number;
  /** The alignment heads' attention over the audio positions, when they chose this token. */
  attention: Float32Array;
  /** The audio position that they attended to most. */
  focus: number;
}

/**
 * Attention to a sound is spread over neighbouring positions. Heads also park much of it on single positions in
 * silence, which say nothing about time, so a position counts only as much as the weaker of its neighbours.
 */
export function focusOf(attention: Float32Array): number {
  let [focus, best] = [0, 0];
  for (let i = 1; i < attention.length - 1; i++) {
    const held = Math.min(attention[i - 1]!, attention[i]!, attention[i + 1]!);
    if (held > best) [focus, best] = [i, held];
  }
  return focus;
}

/** `heads` is the attention over the whole window, of which only the audio's part is kept. */
export function chosenToken(
  id: number,
  probability: number,
  heads: Float32Array,
  audioPositions: number,
): DecodedToken {
  const attention = heads.subarray(0, audioPositions);
  return { id, probability: Math.min(1, probability), attention, focus: focusOf(attention) };
}

export const meanLogProbability = (tokens: readonly DecodedToken[]): number =>
  tokens.reduce((sum, token) => sum + Math.log(token.probability), 0) / Math.max(1, tokens.length);
