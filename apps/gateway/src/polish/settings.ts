import { z } from 'zod';
import { SERVICES } from './llm/presets.js';

const waitMs = z.int().min(50).max(110_000);
const names = z.array(z.string().min(1));

const endpointSchema = z.strictObject({
  service: z.enum(SERVICES).describe('Whose dialect of chat completions it speaks'),
  model: z.string().min(1).describe("The model's name at that service"),
  url: z
    .url({ protocol: /^https?$/, error: 'give a whole address, such as http://127.0.0.1:11434/v1' })
    .optional()
    .describe("The address before /chat/completions; the default is the service's usual one"),
  apiKeyEnv: z
    .string()
    .min(1)
    .optional()
    .describe("The variable that holds its key; the default is the service's usual one"),
  cloud: z
    .boolean()
    .optional()
    .describe('Whether it is outside your own network; the default goes by service and address'),
  vision: z.boolean().default(false).describe('Whether screenshots are sent to it'),
  timeoutMs: waitMs
    .optional()
    .describe('How long it may take; the default is an equal share of the deadline'),
});
export type EndpointSettings = z.output<typeof endpointSchema>;

const ruleSchema = z.strictObject({
  modes: names.optional().describe('The modes that it applies to; "template" stands for every custom one'),
  plans: names.optional().describe('The plans that it applies to'),
  minWords: z.int().nonnegative().optional().describe('The shortest text that it applies to'),
  maxWords: z.int().nonnegative().optional().describe('The longest text that it applies to'),
  endpoints: names.describe('The endpoints to try, in order; an empty list means no LLM'),
  deadlineMs: waitMs.optional().describe('Its own deadline'),
});
export type RuleSettings = z.output<typeof ruleSchema>;

export const polishSettingsSchema = z
  .strictObject({
    endpoints: z
      .record(z.string().min(1), endpointSchema)
      .default({})
      .describe('Chat-completions endpoints, by a name of your choice'),
    rules: z
      .array(ruleSchema)
      .default([])
      .describe('The first that fits is used; if none does, every endpoint in order'),
    deadlineMs: waitMs
      .default(7000)
      .describe('The longest wait for a tidying mode, before the cleaned text is used'),
    instructedDeadlineMs: waitMs.default(30_000).describe('The longest wait for the other modes'),
    restMs: z
      .int()
      .min(1)
      .default(15_000)
      .describe('How long an endpoint is passed over after three failures in a row'),
    assistant: z
      .boolean()
      .default(false)
      .describe('Whether users may hold a conversation with the LLM, as the spoken assistant does'),
    speculativeCalls: z
      .int()
      .min(0)
      .max(50)
      .default(6)
      .describe('How many calls one take may start in its pauses'),
  })
  .superRefine(({ endpoints, rules }, context) => {
    rules.forEach((rule, index) => {
      const unknown = rule.endpoints.find((name) => !Object.hasOwn(endpoints, name));
      if (unknown === undefined) return;
      const message = `no endpoint is named "${unknown}". Add [polish.endpoints.${unknown}], or correct the name`;
      context.addIssue({ code: 'custom', path: ['rules', index, 'endpoints'], message });
    });
  });
export type PolishSettings = z.output<typeof polishSettingsSchema>;
