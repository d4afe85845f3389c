/** The detector scores audio in frames of 32 ms. */
export const FRAME_SAMPLES = 512;
/** Each frame is seen together with the end of the one before. */
export const CONTEXT_SAMPLES = 64;
export const HIDDEN_SIZE = 128;
/** Requests up to this long come from microphones and share a run. Longer ones are a backlog, and run alone. */
export const LIVE_REQUEST_SAMPLES = 16 * FRAME_SAMPLES;

/** All that the detector remembers of a stream. It travels with each request, so a new child can carry on. */
export interface VoiceState {
  /** The recurrent layer's hidden state, then its cell state. */
  recurrent: Float32Array;
  context: Int16Array;
  /** The recent peak that sets the gain, from 0 to 1. */
  peak: number;
}

export interface VoiceRequest {
  /** A whole number of frames. */
  pcm: Int16Array;
  /** Left out at the start of a take. */
  state?: VoiceState | undefined;
}

export interface VoiceScores {
  /** For each frame, how likely it is to be speech. */
  probabilities: Float32Array;
  /** For each frame, its mean square before any gain. */
  energies: Float32Array;
  state: VoiceState;
}

export interface VoiceContract {
  setup: null;
  info: null;
  request: VoiceRequest[];
  reply: VoiceScores[];
  notice: never;
}
