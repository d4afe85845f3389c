import { SaywireClient } from '@saywire/client';
import { SaywireError, wireErrorSchema } from '@saywire/protocol';
import type { KeptTake } from '../dictation/schemas.js';
import type { HistoryPage, HistoryQuery } from '../history/schemas.js';
import type { SettingsChange, SettingsReply } from '../settings/api-schemas.js';
import type { AskRequest, AssistantStatus, Decision } from '../voice-control/assistant/schemas.js';
import type { ListenOptions } from '../voice-control/hands-free/schemas.js';
import type { DryRun, RecordRequest, Review, SequenceSummary } from '../voice-control/sequences/schemas.js';
import type { NamedTarget, NameTarget } from '../voice-control/targets/schemas.js';
import { controlEventSchema, type ControlEvent } from './events.js';
import { RELAY_PREFIX, ROUTES, type InputOf, type ReplyOf, type Route, type RouteName } from './routes.js';
import type { DeliverOptions, Microphone, Status, TakeOptions } from './schemas.js';

export type Send = (request: Request) => Promise<Response>;

/** Where the API seems to be when it is reached over a socket, a bridge, or in the same process. */
const NO_ADDRESS = 'http://localhost';

async function refusal(response: Response): Promise<SaywireError> {
  const body = (await response.json().catch(() => undefined)) as { error?: unknown } | undefined;
  const { data } = wireErrorSchema.safeParse(body?.error);
  return data
    ? SaywireError.fromWire(data)
    : new SaywireError('internal', `The desktop client answered with status ${response.status}. Restart it.`);
}

async function* readEvents(
  body: ReadableStream<Uint8Array>,
  signal?: AbortSignal,
): AsyncGenerator<ControlEvent> {
  const reader = body.getReader();
  const leave = (): void => void reader.cancel().catch(() => {});
  const decoder = new TextDecoder();
  let rest = '';
  signal?.addEventListener('abort', leave);
  try {
    while (!signal?.aborted) {
      // A break is the end of the events, like any other: the caller asks for the status to learn more.
      const { value } = await reader.read().catch(() => ({ value: undefined }));
      if (!value) return;
      const lines = (rest + decoder.decode(value, { stream: true })).split('\n');
      rest = lines.pop()!;
      for (const line of lines) {
        if (line.startsWith('data:')) yield controlEventSchema.parse(JSON.parse(line.slice('data:'.length)));
      }
    }
  } finally {
    signal?.removeEventListener('abort', leave);
    leave();
  }
}

/** The running core's API, for Node and browsers. A refusal is thrown as a SaywireError. */
export class ControlClient {
  /** The SDK, relayed: `request('GET', '/v1/models')`, `polishModes()`, templates, `dictionary()` and `/v1/me`. */
  readonly gateway: SaywireClient;

  constructor(
    private readonly send: Send,
    private readonly baseUrl = NO_ADDRESS,
  ) {
    this.gateway = new SaywireClient({ url: baseUrl + RELAY_PREFIX, fetch: send });
  }

  status = (): Promise<Status> => this.call('status');
  start = (options: TakeOptions = {}): Promise<Status> => this.call('start', options);
  toggle = (options: TakeOptions = {}): Promise<Status> => this.call('toggle', options);
  stop = (): Promise<Status> => this.call('stop');
  cancel = (): Promise<Status> => this.call('cancel');
  pause = (): Promise<Status> => this.call('pause');
  resume = (): Promise<Status> => this.call('resume');
  confirm = (): Promise<Status> => this.call('confirm');
  discard = (): Promise<Status> => this.call('discard');
  wake = (): Promise<Status> => this.call('wake');
  pasteLast = (options: DeliverOptions = {}): Promise<Status> => this.call('pasteLast', options);
  useRaw = (options: DeliverOptions = {}): Promise<Status> => this.call('useRaw', options);
  insert = (text: string, options: Omit<InputOf<'insert'>, 'text'> = {}): Promise<Status> =>
    this.call('insert', { ...options, text });

  listen = (options: ListenOptions = {}): Promise<Status> => this.call('listen', options);
  targets = async (): Promise<NamedTarget[]> => (await this.call('targets')).targets;
  nameTarget = (request: NameTarget): Promise<NamedTarget> => this.call('nameTarget', request);
  forgetTarget = (name: string): Promise<void> => this.call('forgetTarget', undefined, name);

  sequences = async (): Promise<SequenceSummary[]> => (await this.call('sequences')).sequences;
  dryRunSequence = (name: string): Promise<DryRun> => this.call('dryRunSequence', undefined, name);
  playSequence = (name: string): Promise<void> => this.call('playSequence', undefined, name);
  deleteSequence = (name: string): Promise<void> => this.call('deleteSequence', undefined, name);
  stopSequence = (): Promise<void> => this.call('stopSequence');
  givePoint = (): Promise<void> => this.call('givePoint');
  recordSequence = (request: RecordRequest): Promise<void> => this.call('recordSequence', request);
  reviewRecording = (): Promise<Review> => this.call('reviewRecording');
  saveRecording = (): Promise<void> => this.call('saveRecording');
  discardRecording = (): Promise<void> => this.call('discardRecording');

  assistant = (): Promise<AssistantStatus> => this.call('assistant');
  /** Gives the number of the turn, which the `assistant` events then tell of. */
  ask = async (request: AskRequest): Promise<number> => (await this.call('ask', request)).turn;
  decide = (decision: Decision): Promise<void> => this.call('decide', decision);
  cancelAssistant = (): Promise<void> => this.call('cancelAssistant');
  forgetConversation = (): Promise<void> => this.call('forgetConversation');

  settings = (): Promise<SettingsReply> => this.call('settings');
  changeSettings = (changes: SettingsChange[]): Promise<SettingsReply> =>
    this.call('changeSettings', { changes });
  microphones = async (): Promise<Microphone[]> => (await this.call('microphones')).microphones;

  history = (query: HistoryQuery = {}): Promise<HistoryPage> => this.call('history', query);
  /** UTF-8 with a byte order mark, which spreadsheets need. */
  exportHistory = async (search?: string): Promise<Blob> =>
    (await this.call('exportHistory', { search })).blob();
  reinsert = (id: string, options: InputOf<'reinsert'> = {}): Promise<Status> =>
    this.call('reinsert', options, id);
  deleteHistory = (id: string): Promise<void> => this.call('deleteHistory', undefined, id);
  clearHistory = (): Promise<void> => this.call('clearHistory');

  keptTakes = async (): Promise<KeptTake[]> => (await this.call('keptTakes')).takes;
  /** The events tell how it ends. The kept take is deleted once its text is delivered. */
  retryKept = (id: string, options: DeliverOptions = {}): Promise<Status> =>
    this.call('retryKept', options, id);
  keptAudio = async (id: string): Promise<Blob> => (await this.call('keptAudio', undefined, id)).blob();
  discardKept = (id: string): Promise<void> => this.call('discardKept', undefined, id);

  logs = (limit?: number): Promise<ReplyOf<'logs'>> => this.call('logs', { limit });

  /** Resolves once subscribed. The events end when `signal` aborts, the core stops, or the reader falls far behind. */
  async events(signal?: AbortSignal): Promise<AsyncGenerator<ControlEvent>> {
    return readEvents((await this.call('events')).body!, signal);
  }

  private async call<Name extends RouteName>(
    name: Name,
    input?: InputOf<Name>,
    id = '',
  ): Promise<ReplyOf<Name>> {
    const { method, path, reply }: Route = ROUTES[name];
    const url = new URL(this.baseUrl + path.replace(':id', encodeURIComponent(id)));
    const init: RequestInit = { method };
    if (method === 'GET') {
      for (const [key, value] of Object.entries(input ?? {})) {
        if (value !== undefined) url.searchParams.set(key, String(value));
      }
    } else if (input) {
      init.headers = { 'content-type': 'application/json' };
      init.body = JSON.stringify(input);
    }
    const response = await this.send(new Request(url, init));
    if (!response.ok) throw await refusal(response);
    return (
      typeof reply === 'object' ? reply.parse(await response.json()) : reply && response
    ) as ReplyOf<Name>;
  }
}
