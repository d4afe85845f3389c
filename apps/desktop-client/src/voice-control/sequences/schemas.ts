import { z } from 'zod';

export const sequenceSummarySchema = z.object({
  name: z.string(),
  description: z.string().optional(),
  stepCount: z.int(),
  /** Why its file cannot be played. */
  problem: z.string().optional(),
});
export type SequenceSummary = z.infer<typeof sequenceSummarySchema>;

export const dryRunSchema = z.object({
  name: z.string(),
  description: z.string().optional(),
  /** Each step in words, and why it would fail if it were played now. */
  steps: z.array(z.object({ action: z.string(), text: z.string(), problem: z.string().optional() })),
  /** False only if every key and click is known to go somewhere else. */
  mayReachTerminal: z.boolean(),
  /** Changes whenever the steps do. */
  revision: z.string(),
});
export type DryRun = z.infer<typeof dryRunSchema>;

const sequenceNameSchema = z
  .string()
  .trim()
  .normalize()
  .max(60, 'a name may have 60 characters at most.')
  .regex(/^[\p{L}\p{N}][\p{L}\p{N}\p{M} '_-]*$/u, 'use words that you can say, such as "sign off".')
  .refine((name) => !/^(con|prn|aux|nul|com\d|lpt\d)$/i.test(name), 'Windows allows no file of that name.');

export const recordRequestSchema = z.strictObject({
  name: sequenceNameSchema,
  /** Whether a sequence of that name may be overwritten. */
  replace: z.boolean().optional(),
});
export type RecordRequest = z.infer<typeof recordRequestSchema>;

/** A recording that waits to be saved or discarded. Nothing else holds the keys that were captured. */
export const reviewSchema = z.object({
  name: z.string(),
  steps: z.array(z.string()),
  /** What was left out, and why it ended early. */
  notes: z.array(z.string()),
});
export type Review = z.infer<typeof reviewSchema>;

export const sequenceActivitySchema = z.object({
  phase: z.enum(['recording', 'reviewing', 'playing', 'asking']),
  name: z.string(),
  /** While asking: what to point at. */
  prompt: z.string().optional(),
});
export type SequenceActivity = z.infer<typeof sequenceActivitySchema>;

/** The same words for the overlay, the tray, the terminal and notifications. */
export function describeActivity({ phase, name, prompt }: SequenceActivity): { label: string; hint: string } {
  return {
    recording: { label: `Recording every key and click for "${name}"`, hint: 'Esc ends the recording.' },
    reviewing: {
      label: `"${name}" is recorded, but not saved`,
      hint: 'Check its keys in the settings, or with "saywire sequences review".',
    },
    playing: { label: `Playing "${name}"`, hint: 'Esc stops it.' },
    asking: { label: prompt ?? '', hint: 'Point at it, then tap Right Shift or say "here". Esc stops.' },
  }[phase];
}

/** By the numbers that messages give steps. */
export const numbered = (steps: string[]): string[] => steps.map((text, index) => `${index + 1}. ${text}`);

export const describeReview = ({ name, steps, notes }: Review): string =>
  [`Recorded for "${name}". Check that it holds no password:`, ...numbered(steps), ...notes].join('\n');

/** Sent at each change, and `again` for a new subscriber. It never holds a key that was recorded. */
export const sequenceEventSchema = z.object({
  type: z.literal('sequence'),
  take: z.null(),
  /** Missing once it is over. */
  activity: sequenceActivitySchema.optional(),
  outcome: z.string().optional(),
  again: z.boolean().optional(),
});
export type SequenceEvent = z.infer<typeof sequenceEventSchema>;
