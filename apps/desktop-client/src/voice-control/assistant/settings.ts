import { SPEECH_LIMITS } from '@saywire/protocol';
import { z } from 'zod';
import { spokenWords } from '../targets/spoken-form.js';
import { outputSchema } from './schemas.js';

export const assistantSettingsSchema = z.strictObject({
  enabled: z.boolean().default(false).describe("Send requests to the gateway's LLM"),
  output: outputSchema.default('show').describe('Only show the answer, or also speak or insert it'),
  wakePhrase: z
    .string()
    .trim()
    .max(60)
    .refine(
      (phrase) => spokenWords(phrase).length > 0 && !/[{}]/.test(phrase),
      'use words that you can say, such as "hey computer".',
    )
    .default('hey computer')
    .describe('Begins a request while hands-free is on'),
  selection: z.boolean().default(false).describe('Send the selected text along with each request'),
  memoryMinutes: z
    .int()
    .min(0)
    .max(240)
    .default(10)
    .describe('How long each request and its answer are remembered; 0 for not at all'),
  confirmSeconds: z.int().min(1).max(600).default(45).describe('How long an action waits to be confirmed'),
  voice: z.string().trim().min(1).max(100).optional().describe("The server's own if unset"),
  speed: z
    .number()
    .min(SPEECH_LIMITS.minSpeed)
    .max(SPEECH_LIMITS.maxSpeed)
    .default(1)
    .describe("1 is the voice's own pace"),
  stopsForVoice: z
    .boolean()
    .default(true)
    .describe('Listen, on this machine only, while it speaks, and stop when someone talks'),
});
export type AssistantSettings = z.output<typeof assistantSettingsSchema>;
