import { samplesToSeconds } from '@saywire/protocol';
import type { VoiceModels } from '../models/voice-models.js';
import { gather, samplesIn, type Span } from '../spans.js';
import type { Voice } from '../voice.js';

/** The voice of the speech between two samples of a stream. */
export interface Probe extends Voice {
  from: number;
  to: number;
}

/** What a probe is made from: a stream's audio, and the speaker models. */
export interface ProbeSource {
  /** A function, so that a line may be followed before the models have loaded. */
  models(): VoiceModels;
  read(from: number, to: number): Int16Array;
}

export async function takeProbe(source: ProbeSource, spans: readonly Span[]): Promise<Probe> {
  const vector = await source.models().embed(gather(spans, source.read));
  return { vector, seconds: samplesToSeconds(samplesIn(spans)), from: spans[0]![0], to: spans.at(-1)![1] };
}
