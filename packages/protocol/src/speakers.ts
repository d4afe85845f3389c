import { z } from 'zod';
import { LIMITS } from './limits.js';
import { speakerSchema, type Line, type Speaker } from './line.js';

export const VOICEPRINTS_PATH = '/v1/voiceprints';

const id = z.string().min(1).max(100);
const name = z.string().trim().min(1).max(LIMITS.speakerNameChars);
const voice = {
  /** Base64 of one signed byte a dimension. */
  vector: z.base64().min(4).max(LIMITS.voiceVectorChars),
  /** How much speech it was made from. */
  seconds: z.number().min(0.1).max(LIMITS.streamSeconds),
};

/** What a voice sounds like to one embedding model, which `model` names. It identifies a person: guard it. */
export const voiceprintSchema = z.object({ model: id, ...voice });
export type Voiceprint = z.infer<typeof voiceprintSchema>;

export const namedVoiceprintSchema = voiceprintSchema
  .partial({ seconds: true })
  .extend({ name, id: id.optional() });
export type NamedVoiceprint = z.infer<typeof namedVoiceprintSchema>;

/** All that a server needs to carry a stream's labels on. A client keeps the latest, and returns it in `resume`. */
export const speakerStateSchema = z.object({
  model: id,
  nextIndex: z.int().nonnegative(),
  speakers: z
    .array(speakerSchema.extend({ id, name: name.optional(), voiceprintId: id.optional(), ...voice }))
    .max(LIMITS.speakers),
});
export type SpeakerState = z.infer<typeof speakerStateSchema>;

/** Line ids, each with the speaker that it is now thought to have. */
export type SpeakerRevision = Record<string, Speaker | null>;

/** What to call a speaker on screen. */
export const speakerLabel = ({ name, index }: Speaker): string => name ?? `Speaker ${index + 1}`;

export const reviseSpeakers = (lines: readonly Line[], revision: SpeakerRevision): Line[] =>
  lines.map((line) => (Object.hasOwn(revision, line.id) ? { ...line, speaker: revision[line.id]! } : line));
