import { LIMITS, parseClientMessage, SaywireError, type ServerMessage } from '@saywire/protocol';
import { WebSocket } from 'ws';
import type { SpeechStream, StreamHost } from './speech-stream.js';

const CLOSE_CODES = { normal: 1000, refused: 1008, tooBig: 1009, serverFault: 1011, tryLater: 1013 };
/** More than the transcript of a day's speech. A client this far behind has stopped reading. */
const MAX_UNREAD_BYTES = 4 * 1024 * 1024;
/** A waiting message costs far more memory than its bytes, so tiny ones are bounded by their number. */
const MAX_UNREAD_MESSAGES = 30_000;
const PINGS_BEFORE_DEAD = 3;
/** What MediaRecorder and most encoders start with. Heard as PCM, they would be a burst of noise. */
const CONTAINER_SIGNATURES = new Map([
  ['\x1aE\xdf\xa3', 'WebM'],
  ['OggS', 'Ogg'],
  ['fLaC', 'FLAC'],
]);

const tooLarge = (): SaywireError =>
  new SaywireError(
    'frame_too_large',
    `A frame may hold ${LIMITS.audioFrameBytes} bytes of audio or ${LIMITS.textFrameBytes} of text. Send smaller frames.`,
  );

function closeCode(error: SaywireError | undefined): number {
  if (!error) return CLOSE_CODES.normal;
  if (error.code === 'frame_too_large') return CLOSE_CODES.tooBig;
  if (error.retryable) return CLOSE_CODES.tryLater;
  return error.status >= 500 ? CLOSE_CODES.serverFault : CLOSE_CODES.refused;
}

/** One connection to /v1/stream. */
export class StreamSocket extends WebSocket {
  private host: StreamHost | undefined;
  /** That of the upgrade, until `start` names its own. */
  private requestId = '';
  private stream: SpeechStream | undefined;
  private startTimer: NodeJS.Timeout | undefined;
  private expectsFirstAudio = false;
  private unansweredPings = 0;
  private unreadMessages = 0;
  private finished = false;
  private isBetterFinished = false;

  serve(host: StreamHost, requestId: string): void {
    this.host = host;
    this.requestId = requestId;
    this.startTimer = setTimeout(() => {
      this.fail(
        new SaywireError('not_started', 'No "start" message came. Send one as soon as the socket opens.'),
      );
    }, LIMITS.startTimeoutMs);
    this.on('message', (data, isBinary) => {
      this.unansweredPings = 0;
      if (this.finished) return;
      try {
        if (isBinary) this.receiveAudio(data as Buffer);
        else this.receiveText(data as Buffer);
        if (this.stream?.isFull && !this.finished) this.pause();
      } catch (error) {
        this.fail(SaywireError.from(error));
      }
    });
    this.on('pong', () => (this.unansweredPings = 0));
    // ws has already begun to close the socket when it reports an error.
    this.on('error', () => this.stream?.cancel());
    this.on('close', () => {
      clearTimeout(this.startTimer);
      this.stream?.cancel();
    });
  }

  /** ws refuses an oversized frame from its header by calling this, which is the last chance to say why. */
  override close(code?: number, reason?: string | Buffer): void {
    if (code === CLOSE_CODES.tooBig && !this.finished) this.fail(tooLarge());
    else super.close(code, reason);
  }

  /** Call it regularly. A silent speaker still answers pings; a paused socket cannot be heard, so it is spared. */
  checkAlive(): void {
    if (this.isPaused) this.unansweredPings = 0;
    else if (this.unansweredPings++ >= PINGS_BEFORE_DEAD) this.terminate();
    else if (this.readyState === this.OPEN) this.ping();
  }

  /** Sends the client elsewhere, unless it is only waiting for its text, or is a file that would have to be sent again. */
  drain(reason: SaywireError): void {
    if (!this.isBetterFinished) this.fail(reason);
  }

  fail(error: SaywireError): void {
    if (this.finished) return;
    this.host?.noteError(error, this.requestId);
    this.finish(error);
    this.stream?.cancel();
  }

  private receiveAudio(bytes: Buffer): void {
    if (!this.stream) throw new SaywireError('not_started', 'Audio came before "start". Send "start" first.');
    const container = this.expectsFirstAudio && CONTAINER_SIGNATURES.get(bytes.toString('latin1', 0, 4));
    if (container) {
      const message = `That is ${container}, and a stream takes raw 16 kHz PCM. Convert it, or post it to /v1/transcribe.`;
      throw new SaywireError('unsupported_format', message);
    }
    this.expectsFirstAudio = false;
    this.stream.write(bytes);
  }

  private receiveText(bytes: Buffer): void {
    if (bytes.length > LIMITS.textFrameBytes) throw tooLarge();
    const message = parseClientMessage(bytes.toString());
    if (message.type !== 'start') {
      this.isBetterFinished ||= message.type === 'stop';
      if (this.stream) return this.stream[message.type]();
      if (message.type === 'cancel') return this.finish();
      throw new SaywireError('not_started', `"${message.type}" came before "start". Send "start" first.`);
    }
    if (this.stream) {
      throw new SaywireError(
        'bad_message',
        'This stream has already started. Open a new socket for another.',
      );
    }
    clearTimeout(this.startTimer);
    this.expectsFirstAudio = !message.resume;
    this.isBetterFinished = message.priority === 'file';
    this.requestId = message.requestId ??= this.requestId;
    this.stream = this.host!.openStream(message, {
      send: (reply) => void (reply.type !== 'error' && this.deliver(reply)),
      onRoom: () => void (this.isPaused && !this.stream?.isFull && this.resume()),
      onEnd: (error) => this.finish(error),
    });
  }

  private deliver(message: ServerMessage): void {
    const { bufferedAmount } = this;
    this.unreadMessages = bufferedAmount > 0 ? this.unreadMessages + 1 : 0;
    if (bufferedAmount > MAX_UNREAD_BYTES || this.unreadMessages > MAX_UNREAD_MESSAGES) this.terminate();
    else if (this.readyState === this.OPEN) this.send(JSON.stringify(message));
  }

  private finish(error?: SaywireError): void {
    if (this.finished) return;
    this.finished = true;
    if (error)
      this.deliver({
        type: 'error',
        ...error.toWire(),
        ...(this.requestId && { requestId: this.requestId }),
      });
    clearTimeout(this.startTimer);
    // The client's reply to our close frame waits behind any audio that it has sent.
    this.resume();
    super.close(closeCode(error), error?.code);
  }
}
