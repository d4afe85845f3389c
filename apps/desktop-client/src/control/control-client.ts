import { SaywireClient, type CallArguments, type ReplyOf } from '@saywire/client';
import type { HttpDeclaration, SaywireError } from '@saywire/protocol';
import { createParser } from 'eventsource-parser';
import type { z } from 'zod';
import type { KeptTake } from '../dictation/schemas.js';
import type { HistoryPage, HistoryQuery } from '../history/schemas.js';
import type { SettingsChange, SettingsReply } from '../settings/api-schemas.js';
import type { AskRequest, AssistantStatus, Decision } from '../voice-control/assistant/schemas.js';
import type { ListenOptions } from '../voice-control/hands-free/schemas.js';
import type { DryRun, RecordRequest, Review, SequenceSummary } from '../voice-control/sequences/schemas.js';
import type { NamedTarget, NameTarget } from '../voice-control/targets/schemas.js';
import { controlEventSchema, type ControlEvent } from './events.js';
import { controlApi, RELAY_PREFIX } from './routes.js';
import type { DeliverOptions, Microphone, Status, TakeOptions } from './schemas.js';

export type Send = (request: Request) => Promise<Response>;

/** Where the API seems to be when it is reached over a socket, a bridge, or in the same process. */
const NO_ADDRESS = 'http://localhost';

type BodyOf<Name extends 'insert' | 'reinsert'> = z.input<(typeof controlApi)[Name]['body']>;

/** The SDK reports a failure of `send` as a server that cannot be reached, but `send` knows better what is wrong. */
function throwCause(error: SaywireError): never {
  throw error.code === 'connection_failed' && error.cause instanceof Error ? error.cause : error;
}

async function* readEvents(
  body: ReadableStream<Uint8Array>,
  signal?: AbortSignal,
): AsyncGenerator<ControlEvent> {
  const reader = body.getReader();
  // Cancelling rejects if the body has already broken off, which ends the events all the same.
  const leave = (): void => void reader.cancel().catch(() => {});
  const decoder = new TextDecoder();
  const arrived: string[] = [];
  const parser = createParser({ onEvent: ({ data }) => arrived.push(data) });
  signal?.addEventListener('abort', leave);
  try {
    while (!signal?.aborted) {
      // A break is the end of the events, like any other: the caller asks for the status to learn more.
      const { value } = await reader.read().catch(() => ({ value: undefined }));
      if (!value) return;
      parser.feed(decoder.decode(value, { stream: true }));
      for (const data of arrived.splice(0)) yield controlEventSchema.parse(JSON.parse(data));
    }
  } finally {
    signal?.removeEventListener('abort', leave);
    leave();
  }
}

/** The running core's API, for Node and browsers. A refusal is thrown as a SaywireError. */
export class ControlClient {
  /** The SDK, relayed to the gateway. It reaches models, polish modes, templates, dictionaries, usage and `api.me.get`. */
  readonly gateway: SaywireClient;
  private readonly core: SaywireClient;

  constructor(send: Send, baseUrl = NO_ADDRESS) {
    this.core = new SaywireClient({ url: baseUrl, fetch: send });
    this.gateway = new SaywireClient({ url: baseUrl + RELAY_PREFIX, fetch: send });
  }

  status = (): Promise<Status> => this.call(controlApi.status);
  start = (options: TakeOptions = {}): Promise<Status> => this.call(controlApi.start, { body: options });
  toggle = (options: TakeOptions = {}): Promise<Status> => this.call(controlApi.toggle, { body: options });
  stop = (): Promise<Status> => this.call(controlApi.stop);
  cancel = (): Promise<Status> => this.call(controlApi.cancel);
  pause = (): Promise<Status> => this.call(controlApi.pause);
  resume = (): Promise<Status> => this.call(controlApi.resume);
  confirm = (): Promise<Status> => this.call(controlApi.confirm);
  discard = (): Promise<Status> => this.call(controlApi.discard);
  wake = (): Promise<Status> => this.call(controlApi.wake);
  pasteLast = (options: DeliverOptions = {}): Promise<Status> =>
    this.call(controlApi.pasteLast, { body: options });
  useRaw = (options: DeliverOptions = {}): Promise<Status> => this.call(controlApi.useRaw, { body: options });
  insert = (text: string, options: Omit<BodyOf<'insert'>, 'text'> = {}): Promise<Status> =>
    this.call(controlApi.insert, { body: { ...options, text } });

  listen = (options: ListenOptions = {}): Promise<Status> => this.call(controlApi.listen, { body: options });
  targets = async (): Promise<NamedTarget[]> => (await this.call(controlApi.targets)).targets;
  nameTarget = (request: NameTarget): Promise<NamedTarget> =>
    this.call(controlApi.nameTarget, { body: request });
  forgetTarget = (name: string): Promise<void> =>
    this.call(controlApi.forgetTarget, { params: { id: name } });

  sequences = async (): Promise<SequenceSummary[]> => (await this.call(controlApi.sequences)).sequences;
  dryRunSequence = (name: string): Promise<DryRun> =>
    this.call(controlApi.dryRunSequence, { params: { id: name } });
  playSequence = (name: string): Promise<void> =>
    this.call(controlApi.playSequence, { params: { id: name } });
  deleteSequence = (name: string): Promise<void> =>
    this.call(controlApi.deleteSequence, { params: { id: name } });
  stopSequence = (): Promise<void> => this.call(controlApi.stopSequence);
  givePoint = (): Promise<void> => this.call(controlApi.givePoint);
  recordSequence = (request: RecordRequest): Promise<void> =>
    this.call(controlApi.recordSequence, { body: request });
  reviewRecording = (): Promise<Review> => this.call(controlApi.reviewRecording);
  saveRecording = (): Promise<void> => this.call(controlApi.saveRecording);
  discardRecording = (): Promise<void> => this.call(controlApi.discardRecording);

  assistant = (): Promise<AssistantStatus> => this.call(controlApi.assistant);
  /** Gives the number of the turn, which the `assistant` events then tell of. */
  ask = async (request: AskRequest): Promise<number> =>
    (await this.call(controlApi.ask, { body: request })).turn;
  decide = (decision: Decision): Promise<void> => this.call(controlApi.decide, { body: decision });
  cancelAssistant = (): Promise<void> => this.call(controlApi.cancelAssistant);
  forgetConversation = (): Promise<void> => this.call(controlApi.forgetConversation);

  settings = (): Promise<SettingsReply> => this.call(controlApi.settings);
  changeSettings = (changes: SettingsChange[]): Promise<SettingsReply> =>
    this.call(controlApi.changeSettings, { body: { changes } });
  microphones = async (): Promise<Microphone[]> => (await this.call(controlApi.microphones)).microphones;

  history = (query: HistoryQuery = {}): Promise<HistoryPage> => this.call(controlApi.history, { query });
  /** UTF-8 with a byte order mark, which spreadsheets need. */
  exportHistory = (search?: string): Promise<Blob> =>
    this.file(controlApi.exportHistory, { query: { search } });
  reinsert = (id: string, options: BodyOf<'reinsert'> = {}): Promise<Status> =>
    this.call(controlApi.reinsert, { params: { id }, body: options });
  deleteHistory = (id: string): Promise<void> => this.call(controlApi.deleteHistory, { params: { id } });
  clearHistory = (): Promise<void> => this.call(controlApi.clearHistory);

  keptTakes = async (): Promise<KeptTake[]> => (await this.call(controlApi.keptTakes)).takes;
  /** The events tell how it ends. The kept take is deleted once its text is delivered. */
  retryKept = (id: string, options: DeliverOptions = {}): Promise<Status> =>
    this.call(controlApi.retryKept, { params: { id }, body: options });
  keptAudio = (id: string): Promise<Blob> => this.file(controlApi.keptAudio, { params: { id } });
  discardKept = (id: string): Promise<void> => this.call(controlApi.discardKept, { params: { id } });

  logs = (limit?: number): Promise<ReplyOf<typeof controlApi.logs>> =>
    this.call(controlApi.logs, { query: { limit } });

  /** Resolves once subscribed. The events end when `signal` aborts, the core stops, or the reader falls far behind. */
  async events(signal?: AbortSignal): Promise<AsyncGenerator<ControlEvent>> {
    return readEvents(await this.core.download(controlApi.events).catch(throwCause), signal);
  }

  private call<Route extends HttpDeclaration>(
    route: Route,
    ...[options]: CallArguments<Route>
  ): Promise<ReplyOf<Route>> {
    // A signal of our own lifts the SDK's deadline, as playing a sequence takes as long as it takes.
    const { signal } = new AbortController();
    return this.core.call(route, ...([{ ...options, signal }] as CallArguments<Route>)).catch(throwCause);
  }

  private async file<Route extends HttpDeclaration & { method: 'GET'; produces: readonly [string] }>(
    route: Route,
    ...options: CallArguments<Route>
  ): Promise<Blob> {
    const body = await this.core.download(route, ...options).catch(throwCause);
    const [type] = route.produces;
    return new Response(body, { headers: { 'content-type': type } }).blob();
  }
}
