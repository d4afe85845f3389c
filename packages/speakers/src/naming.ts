import { SaywireError, type NamedVoiceprint, type Speaker } from '@saywire/protocol';
import type { SpeakerModelInfo } from './models/voice-models.js';
import { decodeVector, likeness, type Voice } from './voice.js';

/** A wrong name is worse than none, and a sample may come from another microphone on another day. */
const NAMING_LIKENESS = 0.65;
/** For a voiceprint that does not say how much speech it was made from. */
const USUAL_SAMPLE_SECONDS = 10;

export type Name = Pick<Speaker, 'name' | 'voiceprintId'>;
export interface KnownVoice extends Voice {
  name: string;
  voiceprintId?: string;
}

export function toKnownVoices(prints: readonly NamedVoiceprint[], info: SpeakerModelInfo): KnownVoice[] {
  return prints.map(({ name, id, model, vector: encoded, seconds = USUAL_SAMPLE_SECONDS }, index) => {
    const vector = decodeVector(encoded);
    if (model === info.model && vector.length === info.dimensions) {
      return { name, vector, seconds, ...(id && { voiceprintId: id }) };
    }
    const problem = model === info.model ? 'is damaged' : 'was made with another speaker model';
    const message = `Voiceprint ${index + 1} ${problem}. Make it again from a voice sample on this server.`;
    throw new SaywireError('voiceprint_mismatch', message);
  });
}

/** A name for each voice that has one. The likeliest pairs go first, and no name is given twice. */
export function nameVoices(voices: readonly Voice[], known: readonly KnownVoice[]): (Name | undefined)[] {
  const pairs = voices
    .flatMap((voice, index) => known.map((print) => ({ index, print, score: likeness(voice, print) })))
    .filter(({ score }) => score >= NAMING_LIKENESS)
    .sort((a, b) => b.score - a.score);
  const names: (Name | undefined)[] = voices.map(() => undefined);
  for (const { index, print } of pairs) {
    const { name, voiceprintId } = print;
    if (names[index] || names.some((given) => given?.name === name)) continue;
    names[index] = { name, ...(voiceprintId && { voiceprintId }) };
  }
  return names;
}
