import { ResumableStream, type OutgoingFrame } from '@saywire/client';
import {
  BYTES_PER_SECOND,
  isLineEvent,
  SaywireError,
  type ServerMessage,
  type StartMessage,
} from '@saywire/protocol';
import type { BackendOutput, BackendStream } from '../backend.js';
import { BackendPicker } from './backend-picker.js';
import type { BackendsSettings } from './settings.js';
import { isBackendFault, OWN, type TrackedBackend, type TrackedStream } from './tracked-backend.js';

/** Lateness is counted in ticks, so that our own blocked event loop is not held against a back end. */
const TICKS_PER_TIMEOUT = 5;
/**
 * Text is due once this much audio has had no answer. Without partials that must be more than the longest line.
 * A whole take's line is longer still, but is answered with `heard` as often as ordinary lines complete.
 */
const UNANSWERED_SECONDS = { withPartials: 10, without: 35 };
const MAX_UNANSWERED_COMMANDS = 256;

type Timing = Pick<BackendsSettings, 'finalTimeoutMs' | 'returnAfterMs'>;

interface Attempt {
  backend: TrackedBackend;
  stream?: TrackedStream;
  sinceMs: number;
  unansweredBytes: number;
  lateTicks: number;
}

/**
 * One stream over any number of back ends. To the next back end, a failover is a client resuming: it gets the
 * audio that the last one had not settled, and ResumableStream mends the lines so that the promises hold.
 */
export class FailoverStream implements BackendStream {
  private readonly state: ResumableStream;
  private readonly picker: BackendPicker;
  private readonly watchdog: NodeJS.Timeout | undefined;
  /** None once the stream has ended. */
  private attempt: Attempt | undefined;
  private unansweredCommands = 0;
  private stopped = false;
  private isSending = false;

  constructor(
    tiers: () => TrackedBackend[][],
    private readonly timing: Timing,
    private readonly start: StartMessage,
    private readonly output: BackendOutput,
  ) {
    this.state = new ResumableStream(start);
    this.picker = new BackendPicker(tiers, start.model);
    // A file takes the capacity that is left, so it is never late.
    if (start.priority !== 'file') {
      this.watchdog = setInterval(() => this.checkLateness(), timing.finalTimeoutMs / TICKS_PER_TIMEOUT);
    }
    this.moveOn();
  }

  get isFull(): boolean {
    const isBehind = !this.state.hasRoom || this.unansweredCommands > MAX_UNANSWERED_COMMANDS;
    return isBehind || (this.attempt?.stream?.isFull ?? false);
  }

  write(bytes: Uint8Array): void {
    if (!this.attempt || this.stopped) return;
    this.state.write(bytes);
    this.send();
  }

  flush(): void {
    this.release('flush');
  }

  stop(): void {
    this.release('stop');
  }

  cancel(): void {
    this.end();
  }

  private release(command: 'flush' | 'stop'): void {
    if (!this.attempt || this.stopped) return;
    this.stopped = command === 'stop';
    this.unansweredCommands++;
    this.state[command]();
    this.send();
  }

  /** `slowness` is held against the back end that is left. */
  private moveOn(slowness?: SaywireError): void {
    const backend = this.picker.next();
    if (!backend) return this.end(this.picker.error);
    const previous = this.attempt?.stream;
    this.attempt = { backend, sinceMs: performance.now(), unansweredBytes: 0, lateTicks: 0 };
    if (slowness) previous?.giveUp(slowness);
    else previous?.cancel();
    this.state.connect();
    this.send();
    if (previous && this.attempt) this.output.onRoom();
  }

  /** A back end may answer or fail from inside a call, so there is only ever one loop that sends. */
  private send(): void {
    if (this.isSending) return;
    this.isSending = true;
    try {
      for (let { attempt } = this; attempt; { attempt } = this) {
        const frames = this.state.takeFrames();
        if (frames.length === 0) break;
        for (const frame of frames) if (attempt === this.attempt) this.sendFrame(attempt, frame);
      }
    } finally {
      this.isSending = false;
    }
  }

  private sendFrame(attempt: Attempt, frame: OutgoingFrame): void {
    if (frame instanceof Uint8Array) {
      attempt.unansweredBytes += frame.length;
      return attempt.stream!.write(frame);
    }
    if (frame.type !== 'start') return attempt.stream![frame.type]();
    try {
      attempt.stream = attempt.backend.open(frame, {
        send: (message) => void (attempt === this.attempt && this.receive(attempt, message)),
        onRoom: () => void (attempt === this.attempt && this.output.onRoom()),
        onEnd: (error) => void (attempt === this.attempt && this.fail(attempt, error)),
      });
      if (attempt !== this.attempt) attempt.stream.cancel();
    } catch (error) {
      this.fail(attempt, SaywireError.from(error));
    }
  }

  private receive(attempt: Attempt, message: ServerMessage): void {
    const heardBefore = this.state.heardOffset;
    let mended: ServerMessage[];
    try {
      mended = this.state.receive(message);
    } catch (cause) {
      const reason = `${attempt.backend.name} broke the protocol: ${SaywireError.from(cause).message}`;
      const error = new SaywireError('internal', reason, { cause });
      this.picker.failed(error);
      return this.moveOn(error);
    }
    const advanced = this.state.heardOffset > heardBefore;
    if (advanced) this.picker.advanced(attempt.backend);
    if (message.type === 'flushed') this.unansweredCommands--;
    if (advanced || isLineEvent(message) || message.type === 'heard' || message.type === 'flushed')
      attempt.unansweredBytes = attempt.lateTicks = 0;
    for (const each of mended) if (attempt === this.attempt) this.output.send(each);
    if (attempt !== this.attempt) return;
    if (message.type === 'done') return this.end();
    if (message.type === 'line.completed' && this.shouldReturn(attempt)) {
      this.picker.left(attempt.backend);
      return this.moveOn();
    }
    this.send();
    this.output.onRoom();
  }

  private fail(
    { backend }: Attempt,
    error = new SaywireError('connection_failed', `${backend.name} ended early.`),
  ): void {
    // What our own server finds wrong with a request is no reason to send the audio to the cloud.
    const mayBeElsewhere = error.code === 'unknown_model' && this.picker.hasHopeOfOwn();
    if (backend.group === OWN && !isBackendFault(error) && !mayBeElsewhere) return this.end(error);
    this.picker.failed(error);
    this.moveOn();
  }

  /** Between lines, and only while nobody is waiting for text. */
  private shouldReturn({ backend, sinceMs }: Attempt): boolean {
    const hasStayed = performance.now() - sinceMs >= this.timing.returnAfterMs;
    return hasStayed && this.unansweredCommands === 0 && this.picker.hasBetterThan(backend);
  }

  private checkLateness(): void {
    const attempt = this.attempt!;
    const hasPartials = attempt.backend.group === OWN && this.start.partials !== false;
    const quietSeconds = hasPartials
      ? UNANSWERED_SECONDS.withPartials + (this.start.partialIntervalMs ?? 0) / 1000
      : UNANSWERED_SECONDS.without;
    const isDue = this.unansweredCommands > 0 || attempt.unansweredBytes > quietSeconds * BYTES_PER_SECOND;
    if (!isDue || ++attempt.lateTicks <= TICKS_PER_TIMEOUT || !this.picker.hasAlternative()) return;
    this.picker.wasSlow(attempt.backend);
    this.moveOn(new SaywireError('timeout', `Text was over ${this.timing.finalTimeoutMs} ms late.`));
  }

  private end(error?: SaywireError): void {
    const { attempt } = this;
    if (!attempt) return;
    this.attempt = undefined;
    clearInterval(this.watchdog);
    attempt.stream?.cancel();
    this.output.onEnd(error);
  }
}
