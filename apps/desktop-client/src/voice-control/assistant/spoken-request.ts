import type { CaptureHandle } from '../../capture/capture.js';
import { Transcription } from '../../dictation/transcription.js';
import type { SpeechParts } from './speech/answer-reader.js';

/** A key that sticks must not keep the microphone open. */
const MAX_REQUEST_MS = 120_000;

export interface RequestListener {
  onText(): void;
  onTooLong(): void;
  onLost(error: Error): void;
}

/** What is said while the assistant's key is held. No text from the screen goes with it, and no LLM rewords it. */
export class SpokenRequest {
  private readonly transcription: Transcription;
  private readonly recording: CaptureHandle;
  private readonly unmute: () => void;
  private closed: Promise<void> | undefined;

  constructor(
    private readonly parts: SpeechParts,
    { onText, onTooLong, onLost }: RequestListener,
  ) {
    const { model, language, liveText } = parts.settings().dictation;
    const transcription = (this.transcription = new Transcription(parts.server, onText));
    transcription.open({ model, language, polish: 'raw', partials: liveText, speakers: false });
    this.unmute = parts.handsFree.mute();
    const onAudio = (pcm: Uint8Array): void => {
      if (transcription.durationMs === 0) parts.capture.cue('start');
      transcription.write(pcm);
      if (transcription.durationMs >= MAX_REQUEST_MS) onTooLong();
    };
    // The pre-roll could hold the end of the last answer.
    this.recording = parts.capture.record({ onAudio, onLost, onMuted() {} }, { preRoll: false });
  }

  get text(): string {
    return this.transcription.text;
  }

  async finish(): Promise<string> {
    await this.closeMicrophone();
    this.parts.capture.cue('stop');
    return (await this.transcription.finish()).text;
  }

  async cancel(): Promise<void> {
    const closed = this.closeMicrophone();
    this.transcription.cancel();
    await closed;
  }

  private closeMicrophone(): Promise<void> {
    return (this.closed ??= this.recording.stop().then(this.unmute));
  }
}
