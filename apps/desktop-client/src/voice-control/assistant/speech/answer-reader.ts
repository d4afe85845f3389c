import { SAMPLE_RATE_HZ } from '@saywire/protocol';
import type { AudioCapture } from '../../../capture/capture.js';
import type { ServerLink } from '../../../server/server-link.js';
import type { HandsFree } from '../../hands-free/hands-free.js';
import type { VoiceControlSettings } from '../../settings.js';
import { InterruptionWatch } from './interruption-watch.js';
import { speakableLength, withoutMarkdown } from './sentences.js';

/** What the assistant needs to hear a request and to speak an answer. */
export interface SpeechParts {
  server: ServerLink;
  capture: AudioCapture;
  handsFree: Pick<HandsFree, 'mute'>;
  settings(): VoiceControlSettings;
}

export interface AnswerReaderListener {
  onSpeaking(): void;
  onError(error: unknown): void;
}

/** Reads one answer aloud while it is being written. Hands-free is deaf from the first sound until its echo has passed. */
export class AnswerReader {
  private readonly stopping = new AbortController();
  private unspoken = '';
  private isComplete = false;
  private making: Promise<void> = Promise.resolve();
  private playing: Promise<void> = Promise.resolve();
  private watching: { watch: InterruptionWatch; unmute(): void } | undefined;

  constructor(
    private readonly parts: SpeechParts,
    private readonly listener: AnswerReaderListener,
  ) {}

  write(text: string): void {
    this.unspoken += text;
    this.making = this.making.then(() => this.speakWhatIsReady()).catch(this.fail);
  }

  /** Says the rest, and resolves once the room is quiet. More may be written afterwards. Never rejects. */
  async finish(): Promise<void> {
    this.isComplete = true;
    this.write('');
    await this.making;
    await this.playing;
    this.isComplete = false;
    await this.stopWatching();
  }

  /** For good. */
  readonly stop = (): void => {
    this.stopping.abort();
    this.stopWatching().catch(this.listener.onError);
  };

  private async stopWatching(): Promise<void> {
    const { watching } = this;
    this.watching = undefined;
    await watching?.watch.close();
    watching?.unmute();
  }

  private async speakWhatIsReady(): Promise<void> {
    const { signal } = this.stopping;
    for (let length; !signal.aborted && (length = speakableLength(this.unspoken, this.isComplete));) {
      const text = withoutMarkdown(this.unspoken.slice(0, length));
      this.unspoken = this.unspoken.slice(length);
      if (!/[\p{L}\p{N}]/u.test(text)) continue;
      const { voice, speed } = this.parts.settings().assistant;
      const client = await this.parts.server.client();
      for await (const { pcm } of client.speak(text, {
        voice,
        speed,
        sampleRateHz: SAMPLE_RATE_HZ,
        signal,
      })) {
        // The next sentence is made while this one plays.
        await this.playing;
        this.playing = this.play(pcm).catch(this.fail);
      }
    }
  }

  private async play(pcm: Int16Array): Promise<void> {
    const { capture, handsFree } = this.parts;
    const { assistant, microphone } = this.parts.settings();
    const { signal } = this.stopping;
    signal.throwIfAborted();
    const listens = assistant.stopsForVoice || microphone.warm;
    const onInterrupted = (): void => void (assistant.stopsForVoice && this.stop());
    this.watching ??= {
      unmute: handsFree.mute(),
      watch: new InterruptionWatch(listens ? capture : undefined, onInterrupted),
    };
    const { watch } = this.watching;
    await watch.opened;
    signal.throwIfAborted();
    this.listener.onSpeaking();
    watch.detector.play(pcm);
    await capture.play(new Uint8Array(pcm.buffer, pcm.byteOffset, pcm.byteLength), signal);
  }

  private readonly fail = (error: unknown): void => {
    if (!this.stopping.signal.aborted) this.listener.onError(error);
    this.stop();
  };
}
