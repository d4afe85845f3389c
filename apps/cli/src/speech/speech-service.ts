import { SaywireClient, type OpenStreamOptions, type TranscriptStream } from '@saywire/client';
import type { Gateway } from '@saywire/gateway';
import { api, QUOTA_WARNING_FRACTION, SaywireError, type NamedVoiceprint } from '@saywire/protocol';
import type { SttServer } from '@saywire/stt-server';
import { terminal, whenAborted } from '@saywire/terminal';
import { connect } from '@saywire/terminal/account';
import { startOwnGateway } from '../polish/own-gateway.js';
import type { CommandSettings } from '../settings/load-settings.js';
import type { SpeechFlags } from './flags.js';
import { startLocalServer } from './local-server.js';
import { toVoiceprints } from './voice-samples.js';

const PROBE_MS = 5000;

/** Where audio goes: the server that the user named, or else one in this process, started when first needed. */
export class SpeechService {
  readonly isRemote: boolean;
  private readonly url: string | undefined;
  private readonly warned = new Set<string>();
  private client: Promise<SaywireClient> | undefined;
  private voiceprints: Promise<NamedVoiceprint[] | undefined> | undefined;
  private gateway: Promise<Gateway> | undefined;
  private local: Promise<SttServer> | undefined;

  /** `signal` ends the wait for a local server's model. */
  constructor(
    private readonly flags: SpeechFlags,
    private readonly settings: CommandSettings,
    private readonly signal: AbortSignal,
  ) {
    const url = settings.values.client.server;
    this.isRemote = Boolean(url);
    if (!url) return;
    this.url = new SaywireClient({ url }).url;
    const unused = (['device', 'workers', 'threads'] as const).find((name) => flags[name] !== undefined);
    if (flags.speakerModels)
      terminal.complain('--speaker-models has no effect on a server that is already running.');
    if (unused) terminal.complain(`--${unused} has no effect on a server that is already running.`);
  }

  /** The client, and `options` with what the flags add to them. */
  async prepare(options: OpenStreamOptions): Promise<{ client: SaywireClient; options: OpenStreamOptions }> {
    const client = await this.connect();
    const voiceprints = await (this.voiceprints ??= toVoiceprints(client, this.flags.voice, this.signal));
    const { model, partialModel } = this.flags;
    return { client, options: { ...options, voiceprints, ...(this.isRemote && { model, partialModel }) } };
  }

  /**
   * Whether so much audio should go as a job. Only a gateway has them, and only a stream can warn of a low quota and
   * give the words up to its last sample. Any other trouble is left for a stream to explain.
   */
  async takesJob(seconds: number): Promise<boolean> {
    if (!this.isRemote) return false;
    const client = await this.connect();
    // Not AbortSignal.timeout, which lets the process end while fetch waits on a port that hung up at once.
    const late = new AbortController();
    const timer = setTimeout(() => late.abort(), PROBE_MS);
    try {
      const { used, limit } = (await client.call(api.usage.get, { signal: late.signal })).audioSeconds;
      return used + seconds < (limit ?? Infinity) * QUOTA_WARNING_FRACTION;
    } catch {
      return false;
    } finally {
      clearTimeout(timer);
    }
  }

  async stream(given: OpenStreamOptions): Promise<TranscriptStream> {
    const { client, options } = await this.prepare(given);
    const stream = client.stream(options);
    stream.addListener({ onWarning: ({ message }) => this.warnOnce(message) });
    return stream;
  }

  async close(): Promise<void> {
    await (await this.gateway?.catch(() => undefined))?.close();
    await (await this.local?.catch(() => undefined))?.close();
  }

  private connect(): Promise<SaywireClient> {
    return (this.client ??= this.url
      ? connect(this.url, this.settings.secret('SAYWIRE_API_KEY'))
      : this.startLocal());
  }

  /** Each file of a batch gets the warning, with only its figures changed. */
  private warnOnce(message: string): void {
    const kind = message.replace(/\d+/g, '');
    if (!this.warned.has(kind)) terminal.complain(message);
    this.warned.add(kind);
  }

  private async startLocal(): Promise<SaywireClient> {
    const { quiet } = this.flags;
    // One command has no use for a shared server's spare models and limits.
    const { warmModels, maxStreams, intents, speechOutput, ...engine } = this.settings.values.engine;
    const { createLogger } = await import('@saywire/system');
    const logger = createLogger({ name: 'stt-server', level: this.settings.values.log.level ?? 'silent' });
    this.local = startLocalServer({ ...engine, host: '127.0.0.1', port: 0, logger }, { quiet });
    const server = await this.local;
    if (!quiet) terminal.showStatus(['Loading the model…']);
    const ready = await Promise.race([server.ready, whenAborted(this.signal)]);
    if (!ready) throw new SaywireError('cancelled', 'Interrupted while the model was loading.');
    if (!quiet && terminal.showsStatus) terminal.tell(`Using ${ready.model} on ${ready.device}.`);
    if (!this.flags.polish && !this.flags.translateTo) return new SaywireClient({ url: server.url });
    this.gateway = startOwnGateway(server.url, this.settings);
    return connect((await this.gateway).url, undefined);
  }
}
