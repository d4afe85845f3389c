import { toThousandths, type Line, type ServerMessage } from '@saywire/protocol';
import type { Listening } from './query.js';
import { alternative, describeModel } from './shapes.js';

const MONO = [0, 1];
/** About the pause that has passed when a line completes. Shorter `endpointing` cannot make that sooner. */
const LINE_PAUSE_SECONDS = 0.9;
/** How long speech may have gone on before its line is announced. */
const ONSET_SECONDS = 0.2;
const EMPTY_RESULT_SECONDS = 1;

interface Pause {
  lastWordEnd: number;
  noticedAtMs: number;
  /** The lengths, in seconds, at which the client is still to be told. */
  speechFinalAt: number | undefined;
  utteranceEndAt: number | undefined;
}

/** Turns a stream's messages into Deepgram's. Finals cover the stream without gaps. */
export class LiveResults {
  private metadata: object = {};
  private finalUntil = 0;
  private isLineOpen = false;
  private pause: Pause | undefined;
  private finalizing = 0;
  /** While a Finalize is unanswered, the latest line waits to learn whether it is the last. */
  private held: Line | undefined;

  constructor(
    private readonly listening: Listening,
    private readonly requestId: string,
    private readonly send: (message: object) => void,
  ) {}

  expectFlush(): void {
    this.finalizing++;
  }

  /** `settled` comes only every few seconds, so in between a pause is timed by the audio and the clock. */
  noteAudio(seconds: number, nowMs: number): void {
    if (!this.pause || this.isLineOpen) return;
    const byClock = this.pause.lastWordEnd + LINE_PAUSE_SECONDS + (nowMs - this.pause.noticedAtMs) / 1000;
    this.quietUntil(Math.min(seconds, byClock) - ONSET_SECONDS);
  }

  accept(message: ServerMessage, nowMs: number): void {
    switch (message.type) {
      case 'ready': {
        const { uuid, info } = describeModel(message.model);
        this.metadata = { request_id: this.requestId, model_uuid: uuid, model_info: info };
        return;
      }
      case 'line.started':
        this.release(nowMs);
        this.quietUntil(message.line.start);
        this.isLineOpen = true;
        if (this.listening.vad_events)
          this.send({ type: 'SpeechStarted', channel: MONO, timestamp: message.line.start });
        return;
      case 'line.updated':
        if (message.textChanged && this.listening.interim_results)
          this.results([message.line], message.line.start + message.line.duration, { is_final: false });
        return;
      case 'line.completed':
        this.isLineOpen = false;
        this.held = message.line;
        if (this.finalizing === 0) this.release(nowMs);
        return;
      case 'settled':
        if (this.isLineOpen || this.held) return;
        this.quietUntil(message.offset);
        if (message.offset - this.finalUntil >= EMPTY_RESULT_SECONDS) this.results([], message.offset);
        return;
      case 'flushed':
        this.finalizing--;
        if (this.held) this.release(nowMs, message.offset);
        else this.results([], message.offset, { from_finalize: true });
        return;
    }
  }

  /** Sends the line that waits, if any. */
  release(nowMs: number, flushedAt?: number): void {
    const { held: line, listening } = this;
    if (!line) return;
    this.held = undefined;
    const { endpointing, utterance_end_ms: utteranceEndMs } = listening;
    const endpointAt = endpointing === false ? undefined : endpointing === true ? 0 : endpointing / 1000;
    const isEndpoint = line.text !== '' && endpointAt !== undefined && endpointAt <= LINE_PAUSE_SECONDS;
    const end = line.start + line.duration;
    this.results([line], flushedAt ?? end, {
      speech_final: isEndpoint,
      from_finalize: flushedAt !== undefined,
    });
    if (!line.text) return;
    this.pause = {
      lastWordEnd: line.words?.at(-1)?.end ?? end,
      noticedAtMs: nowMs,
      speechFinalAt: isEndpoint ? undefined : endpointAt,
      utteranceEndAt: utteranceEndMs === undefined ? undefined : utteranceEndMs / 1000,
    };
  }

  private quietUntil(seconds: number): void {
    const { pause } = this;
    if (!pause) return;
    const length = seconds - pause.lastWordEnd;
    if (length >= (pause.speechFinalAt ?? Infinity)) {
      pause.speechFinalAt = undefined;
      this.results([], this.finalUntil, { speech_final: true });
    }
    if (length >= (pause.utteranceEndAt ?? Infinity)) {
      pause.utteranceEndAt = undefined;
      this.send({ type: 'UtteranceEnd', channel: MONO, last_word_end: pause.lastWordEnd });
    }
  }

  private results(lines: Line[], end: number, flags: Record<string, boolean> = {}): void {
    const start = this.finalUntil;
    const until = toThousandths(Math.max(start, end));
    if (flags.is_final !== false) this.finalUntil = until;
    this.send({
      type: 'Results',
      channel_index: MONO,
      start,
      duration: toThousandths(until - start),
      is_final: true,
      speech_final: false,
      from_finalize: false,
      ...flags,
      channel: { alternatives: [alternative(lines, this.listening)] },
      metadata: this.metadata,
    });
  }
}
