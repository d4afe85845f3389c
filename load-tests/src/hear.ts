import { dictate, saywireContender } from '@saywire/measure';
import { SaywireError, type StreamOptions } from '@saywire/protocol';
import type { Recording } from './recordings.js';
import { transcribe } from './saywire.js';

export const MODES = ['streamed', 'file'] as const;
export type Mode = (typeof MODES)[number];

/** With more streams than this, two cores lengthen their hops, and the streaming encoder is hardly tried. */
export const REAL_TIME_STREAMS = 4;
const PATIENCE_MS = 300_000;

export interface Heard {
  file: string;
  language?: string;
  reference: string;
  /** Saywire's. */
  hypothesis: string;
  error?: string;
}

export interface HearOptions {
  mode: Mode;
  realTime?: boolean;
  /** The recording's language is given, unless `language` is here as undefined. */
  stream?: StreamOptions;
}

/** Saywire's text for a recording that is dictated or uploaded. A failure is part of the result. */
export async function hear(
  url: string,
  recording: Recording,
  { mode, realTime = false, stream }: HearOptions,
): Promise<Heard> {
  const { name: file, language, reference } = recording;
  const clip = { file, language, reference };
  if (mode === 'file') {
    return transcribe(url, recording, stream).then(
      ({ text }) => ({ ...clip, hypothesis: text }),
      (error) => ({ ...clip, hypothesis: '', error: SaywireError.from(error).message }),
    );
  }
  const contender = saywireContender({ url, stream: { wholeTake: true, ...stream } });
  const { text, error } = await dictate(contender, recording, { realTime, patienceMs: PATIENCE_MS });
  return { ...clip, hypothesis: text, error: error?.message };
}
