import type { TranscriptStream } from '@saywire/client';
import {
  BYTES_PER_SECOND,
  joinTexts,
  SaywireError,
  type StreamOptions,
  type Transcript,
} from '@saywire/protocol';
import type { LiveText } from '../control/events.js';
import type { ServerLink } from './server-link.js';

/** Events are sent many times a second, so they carry only the end of a long take. */
const LIVE_TEXT_CHARS = 2000;

interface Attempt {
  stream?: TranscriptStream;
  /** Never rejects: a failure goes to `failure`. */
  opened: Promise<void>;
  answered?: boolean;
  failure?: SaywireError;
}

/**
 * One take's audio and its way to the server. The SDK mends breaks by itself. The whole audio is held as well,
 * so that when the SDK gives up the user can go on talking, and the take can be sent again or kept.
 */
export class Transcription {
  connected = true;
  private readonly chunks: Uint8Array[] = [];
  private bytes = 0;
  private final = '';
  private partial = '';
  private options: StreamOptions = {};
  private attempt: Attempt | undefined;
  private cancelled = false;

  constructor(
    private readonly server: ServerLink,
    private readonly onChange: () => void,
  ) {}

  get durationMs(): number {
    return Math.round((this.bytes / BYTES_PER_SECOND) * 1000);
  }

  get liveText(): LiveText {
    const partial = joinTexts([this.final.slice(-2), this.partial]).slice(this.final.slice(-2).length);
    return { final: this.final.slice(-LIVE_TEXT_CHARS).replace(/^\p{Cs}/u, ''), partial };
  }

  /** The best that has been recognised so far. */
  get text(): string {
    return joinTexts([this.final, this.partial]);
  }

  audio(): Uint8Array {
    return Buffer.concat(this.chunks);
  }

  write(pcm: Uint8Array): void {
    this.chunks.push(pcm);
    this.bytes += pcm.length;
    void this.attempt?.stream?.write(pcm);
  }

  /** Begins from the first sample, in place of any stream that is open. */
  open(options: StreamOptions): void {
    if (this.cancelled) return;
    this.options = options;
    this.attempt?.stream?.cancel();
    const attempt: Attempt = {
      opened: this.server
        .client()
        .then((client) => {
          if (attempt === this.attempt) this.follow(attempt, client.stream(options));
        })
        .catch((error: unknown) => this.failed(attempt, error)),
    };
    this.attempt = attempt;
  }

  reopen(): void {
    if (this.attempt) this.open(this.options);
  }

  async finish(): Promise<Transcript> {
    const failedBefore = Boolean(this.attempt?.failure);
    try {
      return await this.stop();
    } catch (error) {
      // The server, its address or the user's key may be new by now. One that has just refused is not asked again.
      const hasJustRefused =
        this.attempt?.answered && !failedBefore && SaywireError.from(error).code !== 'connection_failed';
      if (this.cancelled || hasJustRefused) throw error;
      this.server.forget();
      this.reopen();
      return this.stop();
    }
  }

  cancel(): void {
    this.cancelled = true;
    this.attempt?.stream?.cancel();
    this.attempt = undefined;
  }

  private async stop(): Promise<Transcript> {
    const { attempt } = this;
    if (!attempt) throw new SaywireError('cancelled', 'The take was cancelled.');
    try {
      await attempt.opened;
      if (!attempt.stream) throw attempt.failure;
      return await attempt.stream.stop();
    } catch (error) {
      if (attempt === this.attempt) throw error;
      return this.stop();
    }
  }

  private follow(attempt: Attempt, stream: TranscriptStream): void {
    attempt.stream = stream;
    let final = '';
    const show = (partial: string): void => {
      [this.final, this.partial] = [final, partial];
      this.onChange();
    };
    stream.addListener({
      onLineTextChanged: ({ text }) => show(text),
      onLineCompleted: ({ text }) => {
        final = joinTexts([final, text]);
        show('');
      },
      onConnectionChanged: (state) => {
        this.connected = state === 'connected';
        attempt.answered ||= this.connected;
      },
      onError: (error) => this.failed(attempt, error),
    });
    for (const chunk of this.chunks) void stream.write(chunk);
  }

  private failed(attempt: Attempt, error: unknown): void {
    attempt.failure = SaywireError.from(error);
    if (attempt === this.attempt) this.connected = false;
  }
}
