import type { AudioCapture, CaptureHandle } from '../../capture/capture.js';
import { VoiceGate, type GateEvent } from './voice-gate.js';

export interface GateListener {
  onGate(event: GateEvent): void;
  onLost(error: Error): void;
  /** The microphone could not be closed. */
  onError(error: unknown): void;
  pauseMs(): number;
  /** While true, the microphone's audio is thrown away. */
  isSuspended(): boolean;
}

interface Opening {
  recording?: CaptureHandle;
}

/** The microphone while hands-free listens. Only what the voice gate lets through reaches the listener. */
export class GatedMicrophone {
  private open: Opening | undefined;

  constructor(
    private readonly capture: AudioCapture,
    private readonly listener: GateListener,
  ) {}

  /** If it is open already, it moves to the device that is now chosen. */
  start(): void {
    const { capture, listener } = this;
    this.open?.recording?.stop().catch(this.listener.onError);
    listener.onGate({ type: 'close' });
    const gate = new VoiceGate(listener.pauseMs());
    const mine: Opening = (this.open = {});
    let hasSound = false;
    const onAudio = (pcm: Uint8Array): void => {
      if (this.open !== mine) return;
      if (!hasSound) {
        // The zeros of a device that is waking would pass for the level of the room.
        if (!(hasSound = pcm.some(Boolean))) return;
        capture.cue('start');
      }
      if (listener.isSuspended()) {
        gate.reset();
        return listener.onGate({ type: 'close' });
      }
      gate.pauseMs = listener.pauseMs();
      for (const event of gate.hear(pcm)) listener.onGate(event);
    };
    const onLost = (error: Error): void => void (this.open === mine && listener.onLost(error));
    // A muted microphone is how many people pause, so it is no problem here.
    mine.recording = capture.record({ onAudio, onLost, onMuted() {} }, { preRoll: false });
  }

  stop(): void {
    this.open?.recording?.stop().catch(this.listener.onError);
    this.open = undefined;
    this.capture.cue('stop');
  }
}
