import {
  api,
  assistantEventSchema,
  pathOf,
  SaywireError,
  parseStreamOptions,
  validate,
  type AssistantEvent,
  type AssistantRequest,
  type DictionaryScope,
  type PolishModes,
  type PolishRequest,
  type PolishResult,
  type SpeechVoice,
  type StreamOptions,
  type Transcript,
  type Voiceprint,
  type HttpDeclaration,
  type HttpMethod,
} from '@saywire/protocol';
import { Account } from './account.js';
import { Admin } from './admin.js';
import { Dictionary } from './dictionary.js';
import { toEndpoint } from './endpoint.js';
import { IntentRecognizer, type IntentOptions } from './intents/intent-recognizer.js';
import { Jobs } from './jobs.js';
import { Meetings } from './meetings/meetings.js';
import { Notes } from './notes.js';
import {
  callRoute,
  exchange,
  request,
  requestEvents,
  type CallArguments,
  type Fetch,
  type Http,
  type ReplyOf,
  type RequestOptions,
  type UntypedCall,
} from './request.js';
import { speak, type SpeakOptions, type SpokenSentence } from './speak.js';
import { makeVoiceprint } from './speakers/make-voiceprint.js';
import type { Transport } from './stream/connection.js';
import { Listeners, type TranscriptListener } from './stream/listeners.js';
import { DEFAULT_TIMEOUTS, type Timeouts } from './stream/retry-policy.js';
import type { OpenSocket } from './stream/socket.js';
import { TranscriptStream } from './stream/transcript-stream.js';
import { transcribeFile } from './transcribe-file.js';

export interface ClientOptions extends Partial<Timeouts> {
  /** The server's address, such as `http://localhost:8470`. */
  url: string | URL;
  apiKey?: string;
  /** What HTTP requests are sent with, except `transcribe`'s. The default is the global `fetch`. */
  fetch?: Fetch;
  /** Receives what listeners throw. The default is `console.error`. */
  onListenerError?: (error: unknown) => void;
}

export interface OpenStreamOptions extends StreamOptions {
  signal?: AbortSignal;
}

export interface TranscribeOptions extends OpenStreamOptions {
  /** Hears each line as the server gets to it. */
  listener?: TranscriptListener;
}

/** Timers treat anything longer as 1 ms. */
const MAX_TIMER_MS = 2 ** 31 - 1;

/** What the Node and browser clients share. It holds no connection: each stream has its own. */
export class BaseClient {
  /** The server's address, in the form `http://localhost:8470`. */
  readonly url: string;
  private readonly http: Http;
  protected readonly transport: Transport;
  private readonly onListenerError: (error: unknown) => void;

  constructor(options: ClientOptions, openSocket: OpenSocket) {
    const timeouts = {
      connectTimeoutMs: timeout(options, 'connectTimeoutMs', 1),
      silenceTimeoutMs: timeout(options, 'silenceTimeoutMs', 1),
      reconnectForMs: timeout(options, 'reconnectForMs', 0),
    };
    const endpoint = toEndpoint(options.url, options.apiKey);
    this.url = endpoint.name;
    this.transport = { endpoint, openSocket, timeouts };
    this.http = { endpoint, fetch: options.fetch ?? ((outgoing) => fetch(outgoing)) };
    this.onListenerError =
      options.onListenerError ?? ((error) => console.error('A Saywire listener threw:', error));
  }

  /** Opens a live stream. Audio may be written at once. Throws a SaywireError if an option is bad. */
  stream({ signal, ...options }: OpenStreamOptions = {}): TranscriptStream {
    const listeners = new Listeners(this.onListenerError);
    return new TranscriptStream(this.transport, listeners, parseStreamOptions(options), signal);
  }

  /**
   * Calls a declared route, as in `call(api.notes.get, { params: { id } })`. The input and the reply are typed,
   * and the reply is checked. A refusal is thrown as a SaywireError.
   */
  call<Route extends HttpDeclaration>(
    route: Route,
    ...options: CallArguments<Route>
  ): Promise<ReplyOf<Route>> {
    return callRoute(this, route, ...options);
  }

  /** Like `call`, by method and path, for a route that this version does not declare. */
  request<Reply = unknown>(
    method: HttpMethod,
    path: string,
    options: RequestOptions<Reply> = {},
  ): Promise<Reply> {
    return request(this.http, method, path, options);
  }

  /** Like a GET by `call` or `request`, for a reply of any size or kind. It has no time limit. */
  download<Route extends HttpDeclaration & { method: 'GET' }>(
    route: Route,
    ...options: CallArguments<Route>
  ): Promise<ReadableStream<Uint8Array>>;
  download(
    path: string,
    options?: Pick<RequestOptions<never>, 'query' | 'signal'>,
  ): Promise<ReadableStream<Uint8Array>>;
  download(
    route: HttpDeclaration | string,
    { params, ...options }: UntypedCall = {},
  ): Promise<ReadableStream<Uint8Array>> {
    const path = typeof route === 'string' ? route : pathOf(route, params);
    return exchange(this.http, 'GET', path, options, ({ body }) => body ?? new Blob().stream());
  }

  /** Polishes text that is already written. If the LLM fails, it still resolves: see the result's `fallback`. */
  polish({ signal, ...body }: PolishRequest & { signal?: AbortSignal }): Promise<PolishResult> {
    return this.call(api.polish.run, { body, signal });
  }

  async polishModes(): Promise<PolishModes['modes']> {
    return (await this.call(api.polish.modes)).modes;
  }

  account(): Account {
    return new Account(this);
  }

  admin(): Admin {
    return new Admin(this);
  }

  dictionary(scope: DictionaryScope = 'personal'): Dictionary {
    return new Dictionary(this, scope);
  }

  jobs(): Jobs {
    return new Jobs(this, this.transport.timeouts.reconnectForMs, requireBlob);
  }

  notes(): Notes {
    return new Notes(this);
  }

  meetings(): Meetings {
    return new Meetings(this);
  }

  /** A listener for streams that calls handlers by what a line means. */
  intents(options: IntentOptions = {}): IntentRecognizer {
    return new IntentRecognizer(this, options, this.onListenerError);
  }

  /** Gives the audio of each sentence as soon as it is made. Leaving the loop stops the work. */
  speak(text: string, options: SpeakOptions = {}): AsyncGenerator<SpokenSentence> {
    return speak(this.http, text, options);
  }

  async speechVoices(): Promise<SpeechVoice[]> {
    return (await this.call(api.speechOutput.voices)).voices;
  }

  /** One turn of the server's LLM. The caller keeps the conversation and runs the tools. */
  async *assistant({
    signal,
    ...body
  }: AssistantRequest & { signal?: AbortSignal }): AsyncGenerator<AssistantEvent> {
    const events = requestEvents(this.http, api.assistant.turn, body, signal);
    for await (const event of events) yield validate(assistantEventSchema, event);
  }

  /** Transcribes a recording in any format that the server reads. */
  async transcribe(
    file: Blob,
    { signal, listener, ...options }: TranscribeOptions = {},
  ): Promise<Transcript> {
    requireBlob(file);
    const listeners = new Listeners(this.onListenerError);
    if (listener) listeners.add(listener);
    const name = 'name' in file && typeof file.name === 'string' && file.name ? file.name : 'recording';
    const upload = { file, name, options: parseStreamOptions(options), signal };
    return transcribeFile(this.transport, listeners, upload);
  }

  /** Turns about 10 seconds of one person's speech into a voiceprint. Add a `name`, and pass it in `voiceprints`. */
  voiceprint(sample: Blob, { signal }: { signal?: AbortSignal } = {}): Promise<Voiceprint> {
    return makeVoiceprint(this, sample, signal);
  }
}

export function requireBlob(file: Blob): Blob {
  if (file instanceof Blob) return file;
  throw new SaywireError('bad_audio', 'Give the recording as a Blob or File, or in Node as a path.');
}

function timeout(options: ClientOptions, name: keyof Timeouts, leastMs: number): number {
  const value = options[name] ?? DEFAULT_TIMEOUTS[name];
  if (value >= leastMs) return Math.min(value, MAX_TIMER_MS);
  throw new SaywireError('bad_message', `"${name}" must be a number of milliseconds, ${leastMs} or more.`);
}
