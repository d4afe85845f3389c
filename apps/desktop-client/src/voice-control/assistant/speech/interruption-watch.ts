import { setTimeout as sleep } from 'node:timers/promises';
import type { AudioCapture, CaptureHandle } from '../../../capture/capture.js';
import { InterruptionDetector } from './interruption.js';

const OPENING_MS = 1000;
/** A wireless loudspeaker plays this much later than the sound server reports. */
const ECHO_TAIL_MS = 500;
const LONGEST_TAIL_MS = 5000;
const LOOK_EVERY_MS = 50;

/** The microphone while the assistant speaks. Its audio stays here, and so cannot become a later take's pre-roll. */
export class InterruptionWatch {
  /** Resolves once the microphone gives audio, or seems not to. */
  readonly opened: Promise<unknown>;
  readonly detector = new InterruptionDetector();
  private readonly recording: CaptureHandle | undefined;

  /** Without a microphone it only waits for the echo to pass. */
  constructor(capture: AudioCapture | undefined, onInterrupted: () => void) {
    let open = (): void => {};
    this.opened = Promise.race([new Promise<void>((done) => (open = done)), sleep(capture ? OPENING_MS : 0)]);
    const onAudio = (pcm: Uint8Array): void => {
      open();
      if (this.detector.hear(pcm)) onInterrupted();
    };
    // An answer is spoken on a machine with no microphone too.
    this.recording = capture?.record({ onAudio, onMuted() {}, onLost: open }, { preRoll: false });
  }

  /** Waits for the echo to pass, and for whoever interrupted to pause, so that no half sentence is dictated. */
  async close(): Promise<void> {
    await sleep(ECHO_TAIL_MS);
    for (let ms = 0; this.detector.hearsVoice && ms < LONGEST_TAIL_MS; ms += LOOK_EVERY_MS)
      await sleep(LOOK_EVERY_MS);
    await this.recording?.stop();
  }
}
