import { z } from 'zod';

export const serverSettingsSchema = z.strictObject({
  /** The address in force, whichever of its two names set it. */
  url: z.string().trim().min(1).max(2000).optional().describe('The old name of client.server'),
  mode: z
    .enum(['hosted', 'local', 'byo-key'])
    .default('hosted')
    .describe('Use a running server, or start a whole server or only a gateway here'),
});
export type ServerSettings = z.output<typeof serverSettingsSchema>;
