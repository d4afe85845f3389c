import type { Dictation, DictationParts } from '../../dictation/dictation.js';
import type { TakeResult } from '../../dictation/machine/state.js';
import { Recognition, type RecognitionParts } from '../../dictation/recognition.js';
import { fitsToCursor } from '../../dictation/settings.js';
import { Transcription } from '../../dictation/transcription.js';
import type { Target } from '../../insertion/desktop.js';

/** An utterance as the recogniser gave it, with the times at which the voice began and its closing pause ended. */
export interface HeardUtterance extends TakeResult {
  startedAtMs: number;
  endedAtMs: number;
}

interface UtteranceParts extends RecognitionParts, Pick<DictationParts, 'history' | 'kept'> {
  dictation: Pick<Dictation, 'lastResult'>;
}

/** Transcribes one utterance as a take is transcribed: with the same modes and app rules, and resuming after a break. */
export class LiveUtterance {
  readonly transcription: Transcription;
  target: Target = {};
  private heard: HeardUtterance | undefined;
  private readonly startedAtMs = Date.now();
  private readonly recognition: Recognition;

  constructor(
    private readonly parts: UtteranceParts,
    onText: () => void,
  ) {
    this.transcription = new Transcription(parts.server, onText);
    const target = parts.desktop.findTarget().then((found) => (this.target = found));
    this.recognition = new Recognition({ ...parts, wordsOnly: true }, this.transcription, target, undefined);
  }

  async finish(): Promise<HeardUtterance> {
    if (fitsToCursor(this.parts.settings)) this.parts.desktop.prepareFit?.(this.target);
    const times = { startedAtMs: this.startedAtMs, endedAtMs: Date.now() };
    return (this.heard = { ...(await this.recognition.finish()), ...times });
  }

  /** For the history, and for the key that pastes the last text. */
  remember(text: string): Promise<void> {
    const { raw, mode, keepsCase } = this.heard!;
    const { durationMs } = this.transcription;
    this.parts.dictation.lastResult = { text, raw, mode, keepsCase };
    return this.parts.history.add({ text, raw, mode, keepsCase, app: this.target.window?.app, durationMs });
  }

  /** Gives the id of the kept take. Never rejects. */
  keep(reason: string): Promise<string> {
    const { heard, transcription } = this;
    return this.parts.kept.add({ text: heard?.text ?? transcription.text, reason }, transcription.audio());
  }
}
