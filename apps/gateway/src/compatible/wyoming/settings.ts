import { z } from 'zod';

export const wyomingSettingsSchema = z.strictObject({
  port: z.int().min(0).max(65_535).optional().describe('Turns Wyoming on. Home Assistant expects 10300'),
  host: z.string().min(1).default('127.0.0.1').describe('The address to listen on. Wyoming has no sign-in'),
  user: z.string().min(1).optional().describe('The user whose quota and dictionary it uses'),
});
export type WyomingSettings = z.output<typeof wyomingSettingsSchema>;
