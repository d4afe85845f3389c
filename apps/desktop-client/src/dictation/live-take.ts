import { setTimeout as sleep } from 'node:timers/promises';
import { audioLevel } from '@saywire/client/browser';
import { SaywireError } from '@saywire/protocol';
import { logFailure, type Logger } from '@saywire/system';
import type { AudioCapture, CaptureHandle } from '../capture/capture.js';
import type { Target } from '../insertion/desktop.js';
import { toErrorReport } from './error-report.js';
import type { Delivery, DictationEvent } from './events.js';
import type { KeptTakes } from './kept-takes.js';
import type { Event, TakeRequest, TakeResult } from './machine/state.js';
import { Recognition, RewriteError, type RecognitionParts } from './recognition.js';
import { fitsToCursor } from './settings.js';
import { Transcription } from './transcription.js';

const LEVEL_EVERY_MS = 60;
const BAD_OPTION_CODES = ['bad_message', 'unsupported_option', 'not_found'];

export interface TakeParts extends RecognitionParts {
  capture: AudioCapture;
  kept: KeptTakes;
  logger: Logger;
  dispatch(event: Event): void;
  publish(event: DictationEvent): void;
}

/** Does one take's effects, and reports how each went. It decides nothing about order or phase. */
export class LiveTake {
  readonly transcription: Transcription;
  target: Target = {};
  private readonly targetFound: Promise<Target>;
  private readonly aborter = new AbortController();
  private recognition: Recognition | undefined;
  private recording: CaptureHandle | undefined;
  private stopped: Promise<unknown> = Promise.resolve();
  private isTranscribing = false;
  private result: TakeResult | undefined;
  private failing: Promise<void> | undefined;

  constructor(
    private readonly id: number,
    readonly request: TakeRequest,
    private readonly parts: TakeParts,
  ) {
    this.transcription = new Transcription(parts.server, () => this.showProcessing());
    this.targetFound = this.findTarget();
    this.prepareFit();
    if (!request.source)
      this.recognition = new Recognition(parts, this.transcription, this.targetFound, request.mode);
  }

  openMicrophone(preRoll: boolean): void {
    const { capture, dispatch, publish } = this.parts;
    const { id: take, transcription } = this;
    let hearsSound = false;
    let shownAtMs = -Infinity;
    let level = 0;
    const onAudio = (pcm: Uint8Array): void => {
      transcription.write(pcm);
      // A headset gives zeros while it connects, and words said then would be lost.
      if (!hearsSound && pcm.some(Boolean)) {
        hearsSound = true;
        dispatch({ type: 'sound', take });
      }
      if (!hearsSound || !this.recording) return;
      level = Math.max(level, audioLevel(new Int16Array(Uint8Array.from(pcm).buffer, 0, pcm.length >> 1)));
      const { durationMs, liveText: text, connected } = transcription;
      if (durationMs - shownAtMs < LEVEL_EVERY_MS) return;
      publish({ type: 'recording', take, durationMs, level, text, connected });
      [shownAtMs, level] = [durationMs, 0];
    };
    const onMuted = (): void => {
      hearsSound = false;
      dispatch({ type: 'muted', take });
    };
    const onLost = (error: SaywireError): void =>
      dispatch({ type: 'microphone-lost', take, error: toErrorReport(error, 'check-microphone') });
    this.recording = capture.record({ onAudio, onMuted, onLost }, { preRoll });
  }

  closeMicrophone(): void {
    const { recording } = this;
    this.recording = undefined;
    this.stopped = Promise.all([this.stopped, recording?.stop()]);
  }

  async transcribe(): Promise<void> {
    this.isTranscribing = true;
    this.showProcessing();
    if (!this.request.source) this.prepareFit();
    try {
      await this.stopped;
      this.result = await this.makeText();
      await this.targetFound;
      this.isTranscribing = false;
      this.parts.dispatch({ type: 'transcribed', take: this.id, result: this.result });
    } catch (error) {
      if (!this.aborter.signal.aborted) await this.fail(error);
    }
  }

  async insert(result: TakeResult, copyOnly: boolean): Promise<void> {
    const { id: take, parts, request } = this;
    try {
      const outcome = await this.deliver(result, copyOnly);
      if (request.source && 'keptId' in request.source)
        await parts.kept.delete(request.source.keptId).catch((error: unknown) => {
          // The user may have discarded it meanwhile.
          if (SaywireError.from(error).code !== 'not_found')
            logFailure(parts.logger, 'Deleting a kept take')(error);
        });
      parts.dispatch({ type: 'delivered', take, ...outcome });
    } catch (error) {
      if (this.aborter.signal.aborted) parts.dispatch({ type: 'aborted', take });
      else await this.fail(error);
    }
  }

  abort(): void {
    this.isTranscribing = false;
    this.aborter.abort();
    this.transcription.cancel();
  }

  /** Keeps what was said, then reports the failure. Only the first call counts. */
  fail(cause: unknown): Promise<void> {
    return (this.failing ??= this.keep(cause).then((keptId) => {
      const error = toErrorReport(cause, keptId ? 'retry' : 'none');
      if (cause instanceof RewriteError) error.recovery = 'speak-again';
      this.parts.dispatch({ type: 'failed', take: this.id, error, keptId });
    }));
  }

  private async keep(cause: unknown): Promise<string | undefined> {
    const { source } = this.request;
    this.isTranscribing = false;
    await this.stopped;
    if (source) return 'keptId' in source ? source.keptId : undefined;
    const audio = this.transcription.audio();
    if (cause instanceof RewriteError || !audio.some(Boolean)) return undefined;
    const text = this.result?.text ?? this.transcription.text;
    const { code, message: reason } = SaywireError.from(cause);
    // A mode that does not exist would make every retry fail too.
    const mode = BAD_OPTION_CODES.includes(code) ? undefined : this.recognition?.chosenMode;
    return this.parts.kept.add({ mode, text, reason }, audio);
  }

  private async findTarget(): Promise<Target> {
    const { pane, delayMs, insert, copy } = this.request;
    if (insert === false || copy) return this.target;
    // The wait is only cut short when the take is cancelled.
    if (delayMs) await sleep(delayMs, undefined, { signal: this.aborter.signal }).catch(() => {});
    return (this.target = pane ? { pane } : await this.parts.desktop.findTarget());
  }

  private get fits(): boolean {
    return this.request.fit !== false && fitsToCursor(this.parts.settings);
  }

  private prepareFit(): void {
    const { insert, copy, inPlaceOf } = this.request;
    if (!this.fits || insert === false || copy || inPlaceOf !== undefined) return;
    // A target that cannot be found is reported where the text is made.
    this.targetFound.then((target) => this.parts.desktop.prepareFit?.(target)).catch(() => {});
  }

  private async makeText(): Promise<TakeResult> {
    const { source } = this.request;
    if (source && 'result' in source) return source.result;
    if (source) {
      const { take, audio } = await this.parts.kept.read(source.keptId);
      this.transcription.write(audio);
      // The selection that a rewrite spoke of is long gone, so its words are given as they are.
      const mode = take.mode === 'rewrite' ? 'clean' : take.mode;
      this.recognition = new Recognition(this.parts, this.transcription, this.targetFound, mode);
    }
    return this.recognition!.finish();
  }

  private async deliver(
    { text, replacing, keepsCase }: TakeResult,
    copyOnly: boolean,
  ): Promise<{ delivery: Delivery; note?: string }> {
    const { desktop } = this.parts;
    if (this.request.insert === false) return { delivery: 'stdout' };
    if (copyOnly || this.request.copy) {
      await desktop.copy(text);
      if (copyOnly) desktop.notify({ title: 'Your text was copied', body: 'Paste it where you want it.' });
      return { delivery: 'copied' };
    }
    const insertion = await desktop.insert(text, this.target, {
      signal: this.aborter.signal,
      replacing,
      // A rewritten selection already has the shape of its place.
      fit: this.fits && replacing === undefined ? { keepsCase } : undefined,
      inPlaceOf: this.request.inPlaceOf,
    });
    return insertion.outcome === 'copied'
      ? { delivery: 'copied', note: insertion.reason }
      : { delivery: insertion.method };
  }

  private showProcessing(): void {
    if (this.isTranscribing)
      this.parts.publish({ type: 'processing', take: this.id, text: this.transcription.liveText });
  }
}
