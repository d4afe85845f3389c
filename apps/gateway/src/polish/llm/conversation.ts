// A conversation with tools, in and out of the chat-completions format.
import { randomUUID } from 'node:crypto';
import {
  toolCallSchema,
  type AssistantEvent,
  type AssistantMessage,
  type AssistantTool,
  type ToolCall,
} from '@saywire/protocol';
import { z } from 'zod';
import { EndpointError } from './endpoint-error.js';

export interface Conversation {
  messages: AssistantMessage[];
  tools: AssistantTool[];
  maxTokens: number;
}

const fragmentSchema = z.object({
  index: z.int().nullish(),
  id: z.string().nullish(),
  function: z.object({ name: z.string().nullish(), arguments: z.string().nullish() }).nullish(),
});
const chunkSchema = z.object({
  choices: z.array(
    z.object({
      delta: z
        .object({ content: z.string().nullish(), tool_calls: z.array(fragmentSchema).nullish() })
        .nullish(),
      finish_reason: z.string().nullish(),
    }),
  ),
});
type Fragment = z.infer<typeof fragmentSchema>;

function toWireMessage(message: AssistantMessage): object {
  const { role, content } = message;
  if (role === 'tool') return { role, content, tool_call_id: message.toolCallId };
  if (role !== 'assistant' || !message.toolCalls?.length) return { role, content };
  const calls = message.toolCalls.map(({ id, name, arguments: values }) => ({
    id,
    type: 'function',
    function: { name, arguments: JSON.stringify(values) },
  }));
  return { role, content: content || null, tool_calls: calls };
}

export const conversationFields = ({ messages, tools }: Conversation): object => ({
  stream: true,
  messages: messages.map(toWireMessage),
  ...(tools.length > 0 && { tools: tools.map((tool) => ({ type: 'function', function: tool })) }),
});

/** Drops a leading `<think>` block, wherever the pieces of text were cut. */
function reasoningFilter(): (piece: string, isLast?: boolean) => string {
  let held: string | undefined = '';
  return (piece, isLast = false) => {
    if (held === undefined) return piece;
    held = (held + piece).replace(/^\s*(?:<think>[^]*?<\/think>\s*)*/, '');
    if (held.startsWith('<think>') || (!isLast && '<think>'.startsWith(held))) return '';
    const text = held;
    held = undefined;
    return text;
  };
}

function joinFragments(fragments: Fragment[], tools: AssistantTool[]): ToolCall[] {
  const calls: { index: Fragment['index']; id: Fragment['id']; name: string; json: string }[] = [];
  for (const { index, id, function: part } of fragments) {
    // Not every service numbers its calls, so a new id also begins one.
    let call = calls.findLast((each) => each.index === index && (!id || each.id === id));
    if (!call || (part?.name && !id && call.name)) calls.push((call = { index, id, name: '', json: '' }));
    call.name ||= part?.name ?? '';
    call.json += part?.arguments ?? '';
  }
  return calls.map(({ id, name, json }) => {
    if (!tools.some((tool) => tool.name === name))
      throw new EndpointError('called a tool that it was not given', 422);
    try {
      return toolCallSchema.parse({
        id: id || `call_${randomUUID()}`,
        name,
        arguments: JSON.parse(json.trim() || '{}') as unknown,
      });
    } catch {
      throw new EndpointError('called a tool with arguments that are not a JSON object', 422);
    }
  });
}

function parseChunk(data: string): z.infer<typeof chunkSchema> {
  try {
    return chunkSchema.parse(JSON.parse(data));
  } catch {
    throw new EndpointError('reported a fault in the middle of its reply');
  }
}

/** `stream` gives the data of each server-sent event. Tool calls are held until the reply is known to be whole. */
export async function* readAnswer(
  stream: AsyncIterable<string>,
  tools: AssistantTool[],
): AsyncGenerator<AssistantEvent> {
  const visible = reasoningFilter();
  const fragments: Fragment[] = [];
  let finish: string | undefined;
  for await (const data of stream) {
    if (data === '[DONE]') break;
    const [choice] = parseChunk(data).choices;
    fragments.push(...(choice?.delta?.tool_calls ?? []));
    finish = choice?.finish_reason || finish;
    const text = visible(choice?.delta?.content ?? '');
    if (text) yield { type: 'text', text };
  }
  if (!finish) throw new EndpointError('did not stream a whole chat completion');
  const text = visible('', true);
  if (text) yield { type: 'text', text };
  const isComplete = finish === 'stop' || finish === 'tool_calls';
  for (const call of isComplete ? joinFragments(fragments, tools) : []) yield { type: 'tool_call', call };
  yield { type: 'done', isComplete };
}
