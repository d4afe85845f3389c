import type { TranscriptStream } from '@saywire/client';
import {
  BYTES_PER_SECOND,
  joinTexts,
  SaywireError,
  type StreamOptions,
  type Transcript,
} from '@saywire/protocol';
import type { ServerLink } from '../server/server-link.js';
import type { LiveText } from './events.js';

/** Events are sent many times a second, so they carry only the end of a long take. */
const LIVE_TEXT_CHARS = 2000;

const WORDS = new Intl.Segmenter(undefined, { granularity: 'word' });

const endOf = (text: string): string => text.slice(-LIVE_TEXT_CHARS).replace(/^\p{Cs}/u, '');

interface Attempt {
  stream?: TranscriptStream;
  /** Never rejects: a failure goes to `failure`. */
  opened: Promise<void>;
  answered?: boolean;
  failure?: SaywireError;
}

/**
 * Streams one take's audio to the server. The SDK resumes after a break by itself. The whole audio is held as well,
 * so that when the SDK gives up the user can go on talking, and the take can be sent again or kept.
 */
export class Transcription {
  connected = true;
  /** The best that has been recognised so far. */
  text = '';
  private readonly chunks: Uint8Array[] = [];
  private bytes = 0;
  /** Where in `text` the speaker last paused. */
  private pausedAt = 0;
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

  /** Divided at the last pause, so that a long take is not all shown as tentative. */
  get liveText(): LiveText {
    const [final, partial] = [this.text.slice(0, this.pausedAt), this.text.slice(this.pausedAt)];
    // The final text must not seem to run on into a partial whose beginning is left out.
    return { final: partial.length > LIVE_TEXT_CHARS ? '' : endOf(final), partial: endOf(partial) };
  }

  audio(): Uint8Array {
    return Buffer.concat(this.chunks);
  }

  write(pcm: Uint8Array): void {
    this.chunks.push(pcm);
    this.bytes += pcm.length;
    if (this.attempt) this.send(this.attempt, pcm);
  }

  /**
   * Begins from the first sample, in place of any stream that is open. The key, or hands-free's own gate, says where
   * a take ends, so the server is asked not to end its sentences at pauses.
   */
  open(options: StreamOptions): void {
    if (this.cancelled) return;
    this.options = options;
    this.attempt?.stream?.cancel();
    const attempt: Attempt = {
      opened: this.server
        .client()
        .then((client) => {
          if (attempt === this.attempt) this.follow(attempt, client.stream({ ...options, wholeTake: true }));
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
      if (!attempt.stream) throw SaywireError.from(attempt.failure);
      return await attempt.stream.stop();
    } catch (error) {
      if (attempt === this.attempt) throw error;
      return this.stop();
    }
  }

  private follow(attempt: Attempt, stream: TranscriptStream): void {
    attempt.stream = stream;
    let completed = '';
    let pausedAt = 0;
    const show = (open: string, { isPause = false } = {}): void => {
      this.text = joinTexts([completed, open]);
      if (isPause) pausedAt = this.text.length;
      // The words before a pause may be written anew when more follow, which moves its place a little.
      const word = WORDS.segment(this.text).containing(pausedAt - 1);
      this.pausedAt = word ? word.index + word.segment.trimEnd().length : pausedAt;
      this.onChange();
    };
    stream.addListener({
      onLineTextChanged: ({ text }) => show(text),
      onLineHeard: ({ text }) => show(text, { isPause: true }),
      onLineCompleted: ({ text }) => {
        completed = joinTexts([completed, text]);
        show('', { isPause: true });
      },
      onConnectionChanged: (state) => {
        this.connected = state === 'connected';
        attempt.answered ||= this.connected;
      },
      onError: (error) => this.failed(attempt, error),
    });
    for (const chunk of this.chunks) this.send(attempt, chunk);
  }

  /** It does not wait for room in the stream, since a microphone cannot be slowed down. */
  private send(attempt: Attempt, pcm: Uint8Array): void {
    attempt.stream?.write(pcm).catch((error: unknown) => this.failed(attempt, error));
  }

  private failed(attempt: Attempt, error: unknown): void {
    attempt.failure = SaywireError.from(error);
    if (attempt === this.attempt) this.connected = false;
  }
}
