import { isIP } from 'node:net';
import { SaywireError, withoutLastSlash, type AssistantEvent } from '@saywire/protocol';
import { readBody } from '@saywire/serving';
import { createParser } from 'eventsource-parser';
import { z } from 'zod';
import type { EndpointSettings } from '../settings.js';
import { conversationFields, readAnswer, type Conversation } from './conversation.js';
import { EndpointError } from './endpoint-error.js';
import { PRESETS, type Preset } from './presets.js';
import { afterRefusal, FIRST_CHOICES, optionalFields } from './request-fields.js';

export interface Chat {
  messages: { role: 'system' | 'user' | 'assistant'; content: string }[];
  /** A data URL, shown with the last message. */
  image?: string | undefined;
  maxTokens: number;
}

export interface Completion {
  text: string;
  isComplete: boolean;
}

const MAX_REPLY_BYTES = 2 * 1024 * 1024;
/** Each token comes wrapped in a few hundred bytes. */
const MAX_STREAM_BYTES = 8 * 1024 * 1024;
/** Cloud models that cannot stop reasoning spend the same cap on it. */
const REASONING_TOKENS = 2048;

const contentSchema = z.union([
  z.string(),
  z.array(z.object({ type: z.string(), text: z.string().optional() })),
]);
const replySchema = z.object({
  choices: z
    .array(
      z.object({
        message: z.object({ content: contentSchema.nullish() }),
        finish_reason: z.string().nullish(),
      }),
    )
    .min(1),
});

const PRIVATE_ADDRESS =
  /^(?:127\.|10\.|192\.168\.|172\.(?:1[6-9]|2\d|3[01])\.|100\.(?:6[4-9]|[7-9]\d|1[01]\d|12[0-7])\.|0\.0\.0\.0$|::1$|f[cd]\w\w:)/;
const PRIVATE_NAME = /^[^.]+$|\.(?:local|localhost|internal|lan|svc|home\.arpa)$/;

function isOwnNetwork(url: string): boolean {
  const host = new URL(url).hostname.replace(/^\[|\]$/g, '');
  return (isIP(host) ? PRIVATE_ADDRESS : PRIVATE_NAME).test(host);
}

function toCompletion(body: string): Completion {
  try {
    const { message, finish_reason } = replySchema.parse(JSON.parse(body)).choices[0]!;
    const parts = Array.isArray(message.content)
      ? message.content
      : [{ type: 'text', text: message.content }];
    const text = parts.map((part) => (part.type === 'text' ? (part.text ?? '') : '')).join('');
    return { text, isComplete: finish_reason === 'stop' };
  } catch {
    throw new EndpointError('did not answer with a chat completion. Check its url');
  }
}

function refusal({ status, headers }: Response): EndpointError {
  const advice =
    status === 401 || status === 403 ? '. Check its key' : status === 404 ? '. Check its url and model' : '';
  const retryAfterMs = Number(headers.get('retry-after') ?? NaN) * 1000;
  return new EndpointError(
    `answered with HTTP ${status}${advice}`,
    status,
    retryAfterMs >= 0 ? retryAfterMs : undefined,
  );
}

function lost(signal: AbortSignal): never {
  signal.throwIfAborted();
  throw new EndpointError('could not be reached, or broke off its reply');
}

const bodyOf = (response: Response, signal: AbortSignal): Promise<string> =>
  readBody(response, MAX_REPLY_BYTES).then(String, () => lost(signal));

/** The data of a reply's server-sent events. */
async function* eventData({ body }: Response, signal: AbortSignal): AsyncGenerator<string> {
  const events: string[] = [];
  const parser = createParser({ onEvent: ({ data }) => events.push(data) });
  const decoder = new TextDecoder();
  let bytes = 0;
  try {
    for await (const chunk of body ?? []) {
      if ((bytes += chunk.length) > MAX_STREAM_BYTES) break;
      parser.feed(decoder.decode(chunk, { stream: true }));
      yield* events.splice(0);
    }
  } catch {
    signal.throwIfAborted();
    throw new EndpointError('broke off its reply');
  }
}

/** One model at one service. It learns which optional fields that model takes. */
export class ChatEndpoint {
  readonly isCloud: boolean;
  private readonly preset: Preset;
  private readonly url: string;
  private readonly headers: Record<string, string> = { 'content-type': 'application/json' };
  private choices = FIRST_CHOICES;

  constructor(
    readonly name: string,
    readonly settings: EndpointSettings,
    secret: (name: string) => string | undefined,
  ) {
    this.preset = PRESETS[settings.service];
    const url = new URL(settings.url ?? this.preset.url);
    const root = withoutLastSlash(url.pathname).replace(/\/chat\/completions$/, '');
    url.pathname = `${root || new URL(this.preset.url).pathname}/chat/completions`;
    this.url = url.href;
    // A local Ollama passes models named "...-cloud" on to its maker's servers.
    this.isCloud =
      settings.cloud ??
      (!!this.preset.apiKeyEnv || !isOwnNetwork(this.url) || /[-:]cloud$/.test(settings.model));
    const variable = settings.apiKeyEnv ?? this.preset.apiKeyEnv;
    if (!variable) return;
    const key = secret(variable)?.trim();
    if (!key) {
      throw new SaywireError(
        'unsupported_option',
        `The polish endpoint "${name}" needs a key. Set ${variable}, or remove the endpoint.`,
      );
    }
    this.headers.authorization = `Bearer ${key}`;
  }

  async complete(chat: Chat, signal: AbortSignal): Promise<Completion> {
    const response = await this.send({ messages: this.messagesOf(chat) }, chat.maxTokens, signal);
    return toCompletion(await bodyOf(response, signal));
  }

  async *stream(conversation: Conversation, signal: AbortSignal): AsyncGenerator<AssistantEvent, void> {
    const response = await this.send(conversationFields(conversation), conversation.maxTokens, signal);
    yield* readAnswer(eventData(response, signal), conversation.tools);
  }

  /** Gives a good reply, with its body still to be read. */
  private async send(fields: object, answerTokens: number, signal: AbortSignal): Promise<Response> {
    const maxTokens = answerTokens + (this.preset.apiKeyEnv ? REASONING_TOKENS : 0);
    const request = { model: this.settings.model, ...fields };
    for (let { choices } = this; ;) {
      const response = await this.post(
        { ...request, ...optionalFields(this.preset, choices, maxTokens) },
        signal,
      );
      if (response.ok) {
        // Kept only now that it has worked, so that one odd request does not change the rest.
        this.choices = choices;
        return response;
      }
      const body = await bodyOf(response, signal);
      const next = [400, 422].includes(response.status)
        ? afterRefusal(this.preset, choices, body)
        : undefined;
      if (!next) throw refusal(response);
      choices = next;
    }
  }

  private messagesOf({ messages, image }: Chat): object[] {
    if (!image || !this.settings.vision) return messages;
    const content = [
      { type: 'image_url', image_url: { url: image } },
      { type: 'text', text: messages.at(-1)!.content },
    ];
    return [...messages.slice(0, -1), { role: 'user', content }];
  }

  private post(body: object, signal: AbortSignal): Promise<Response> {
    const { url, headers } = this;
    const request: RequestInit = {
      method: 'POST',
      headers,
      body: JSON.stringify(body),
      redirect: 'manual',
      signal,
    };
    return fetch(url, request).catch(() => lost(signal));
  }
}
