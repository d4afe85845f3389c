import { z } from 'zod';

export const backendsSettingsSchema = z.strictObject({
  servers: z
    .array(z.url({ protocol: /^https?$/, error: 'give a whole address, such as http://10.0.0.5:8470' }))
    .max(200)
    .default([])
    .describe('The addresses of STT servers that run elsewhere'),
  serviceTokenEnv: z
    .string()
    .min(1)
    .default('SAYWIRE_SERVICE_TOKEN')
    .describe('The variable that holds the token of the STT servers'),
  order: z
    .array(z.string().trim().toLowerCase())
    .default([])
    .describe(
      'Which to try first: "own" for the STT servers, or a cloud provider. The rest follow, "own" first',
    ),
  finalTimeoutMs: z
    .int()
    .min(100)
    .max(600_000)
    .default(5000)
    .describe('How long a live stream waits for text that is due before it moves to the next back end'),
  returnAfterMs: z
    .int()
    .min(0)
    .default(30_000)
    .describe('How long a stream stays with a fallback before it tries a preferred back end again'),
});
export type BackendsSettings = z.output<typeof backendsSettingsSchema>;
