import { z } from 'zod';
import { NDJSON, type RouteGroup } from './route.js';

export const ASSISTANT_PATH = '/v1/assistant';
export const ASSISTANT_LIMITS = { messages: 100, tools: 32, requestBytes: 256 * 1024 } as const;

export const toolCallSchema = z.object({
  id: z.string().min(1),
  name: z.string().min(1),
  /** As the model wrote them. Check them before use: a model may break the tool's schema. */
  arguments: z.record(z.string(), z.unknown()),
});
export type ToolCall = z.infer<typeof toolCallSchema>;

export const assistantMessageSchema = z.discriminatedUnion('role', [
  z.object({ role: z.enum(['system', 'user']), content: z.string() }),
  z.object({
    role: z.literal('assistant'),
    content: z.string(),
    toolCalls: z.array(toolCallSchema).optional(),
  }),
  z.object({ role: z.literal('tool'), toolCallId: z.string().min(1), content: z.string() }),
]);
export type AssistantMessage = z.infer<typeof assistantMessageSchema>;

export const assistantToolSchema = z.object({
  name: z.string().regex(/^[\w-]{1,64}$/, 'use up to 64 ASCII letters, digits, hyphens and underscores'),
  description: z.string(),
  /** A JSON Schema of the type `object`. */
  parameters: z.record(z.string(), z.unknown()).default({ type: 'object', properties: {} }),
});
export type AssistantTool = z.infer<typeof assistantToolSchema>;

export const assistantRequestSchema = z.object({
  messages: z.array(assistantMessageSchema).min(1).max(ASSISTANT_LIMITS.messages),
  tools: z.array(assistantToolSchema).max(ASSISTANT_LIMITS.tools).default([]),
  maxTokens: z.int().min(1).max(4096).default(1024),
});
export type AssistantRequest = z.input<typeof assistantRequestSchema>;

/** A line of the reply. Text comes in pieces, then whole tool calls, then `done`, unless `error` ends it. */
export const assistantEventSchema = z.discriminatedUnion('type', [
  z.object({ type: z.literal('text'), text: z.string() }),
  z.object({ type: z.literal('tool_call'), call: toolCallSchema }),
  /** `isComplete` is false if the model was cut off. There are then no tool calls. */
  z.object({ type: z.literal('done'), isComplete: z.boolean() }),
]);
export type AssistantEvent = z.infer<typeof assistantEventSchema>;

export const assistantApi = {
  turn: {
    method: 'POST',
    path: ASSISTANT_PATH,
    summary: "Give the LLM a conversation and tools, and follow its answer's text and tool calls",
    access: 'speech',
    body: assistantRequestSchema,
    maxBodyBytes: ASSISTANT_LIMITS.requestBytes,
    produces: [NDJSON],
  },
} as const satisfies RouteGroup;
