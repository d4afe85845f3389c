import { readFileSync } from 'node:fs';
import { polishContextSchema } from '@saywire/protocol';
import { z } from 'zod';

const outputSchema = z.union([
  z.string().transform((content) => ({ content, finish: 'stop' })),
  z.object({ content: z.string(), finish: z.string() }),
]);
export type Output = z.infer<typeof outputSchema>;

/** A case has either outputs labelled `good` and `bad`, or the text to reach as `written` and a model's `output`. */
const caseSchema = z.object({
  mode: z.string().default('light'),
  text: z.string(),
  language: z.string().optional(),
  context: polishContextSchema.optional(),
  good: z.array(outputSchema).default([]),
  bad: z.array(outputSchema).default([]),
  written: z.string().optional(),
  output: outputSchema.optional(),
});
export type Case = z.infer<typeof caseSchema>;

export const readCases = (path: string): Case[] =>
  readFileSync(path, 'utf8')
    .split('\n')
    .filter((line) => line.trim())
    .map((line) => caseSchema.parse(JSON.parse(line)));
