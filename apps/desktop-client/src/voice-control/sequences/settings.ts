import { z } from 'zod';

export const sequenceSettingsSchema = z.strictObject({
  enabled: z.boolean().default(false).describe('Allow action sequences to be recorded and played'),
});
