import { z } from 'zod';

export const microphoneSettingsSchema = z.strictObject({
  device: z
    .string()
    .trim()
    .min(1)
    .max(500)
    .optional()
    .describe("Part of its name; the system's default if unset"),
  warm: z
    .boolean()
    .default(false)
    .describe('Keep the microphone open, so that a take starts at once and includes the 2 s before the key'),
  cues: z.boolean().default(true).describe('Play a short sound when a take starts, stops or fails'),
  duck: z.boolean().default(true).describe('Turn other audio down during a take'),
  duckPercent: z
    .int()
    .min(0)
    .max(100)
    .default(50)
    .describe('The volume during a take, as a share of the usual one'),
});
export type MicrophoneSettings = z.output<typeof microphoneSettingsSchema>;
