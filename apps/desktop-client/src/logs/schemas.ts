import { z } from 'zod';

export const logEntrySchema = z.looseObject({ time: z.string(), level: z.string(), msg: z.string() });
export type LogEntry = z.infer<typeof logEntrySchema>;
