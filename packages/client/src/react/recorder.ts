import { wavBlob } from '../microphone/wav-blob.js';
import { microphone, type AudioSource } from './audio-source.js';
import { Capture } from './capture.js';

export interface RecordingOptions {
  /** The default is the microphone. */
  source?: AudioSource;
  /** The recording stops by itself at this length. The default is an hour, which takes 115 MB. */
  maxSeconds?: number;
  /** Each piece as it is recorded, for those who save as they go. */
  onAudio?(pcm: Int16Array): void;
  /** Called once: with a WAV file, or with nothing if the recording was cancelled or is empty. */
  onEnd(recording: Blob | undefined): unknown;
}

/** Records to a file in the browser. It needs no server. */
export class Recorder extends Capture<object> {
  constructor() {
    super({});
  }

  /** Call it from a click or a key press. It does nothing while a recording is under way. */
  readonly start = ({ source = microphone(), maxSeconds = 3600, onAudio, onEnd }: RecordingOptions): void => {
    const pieces: Int16Array[] = [];
    let hasEnded = false;
    const end = async (recording?: Blob): Promise<void> => {
      if (hasEnded) return;
      hasEnded = true;
      await onEnd(recording);
    };
    this.begin(source, () => ({
      write: (pcm) => {
        pieces.push(pcm.slice());
        onAudio?.(pcm);
        if (this.state.seconds >= maxSeconds) this.stop().catch(this.fail);
      },
      finish: () => end(pieces.length > 0 ? wavBlob(pieces) : undefined),
      discard: () => void end().catch(this.fail),
    }));
  };
}
