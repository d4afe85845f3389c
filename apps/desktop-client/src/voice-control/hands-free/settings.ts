import { z } from 'zod';
import { handsFreeModeSchema } from './schemas.js';

export const handsFreeSettingsSchema = z.strictObject({
  mode: handsFreeModeSchema
    .default('immediate')
    .describe('Insert each line, or collect them until "send it"'),
  atStart: z.boolean().default(false).describe('Listen as soon as the client starts'),
  pauseMs: z.int().min(300).max(5000).default(800).describe('The pause that ends a line'),
  byMeaning: z.boolean().default(false).describe('Also take other words with the same meaning for a command'),
});
export type HandsFreeSettings = z.output<typeof handsFreeSettingsSchema>;
