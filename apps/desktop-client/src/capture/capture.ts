import type { SaywireError } from '@saywire/protocol';
import type { MicrophoneSettings } from './settings.js';
import type { MicrophoneName } from './sound-system.js';

export interface CaptureListener {
  /** 16 kHz mono 16-bit PCM, the pre-roll first. The listener may keep it. */
  onAudio(pcm: Uint8Array): void;
  /** The device has given only zeros for 3 s. Recording goes on. */
  onMuted(): void;
  /** The device could not be opened, or is gone. Nothing follows. */
  onLost(error: SaywireError): void;
}

export interface CaptureHandle {
  /** Resolves once the last samples have been delivered. Never rejects. */
  stop(): Promise<void>;
}

export interface AudioCapture {
  configure(settings: MicrophoneSettings): void;
  /** Returns at once. May be called while the last recording is still stopping. */
  record(listener: CaptureListener, options: { preRoll: boolean }): CaptureHandle;
  microphones(): Promise<MicrophoneName[]>;
  /** Resolves once the PCM has been heard, or cut short by `signal`. */
  play(pcm: Uint8Array, signal: AbortSignal): Promise<void>;
  /** This and `duck` do nothing when the settings turn them off, and never throw. */
  cue(sound: 'start' | 'stop' | 'error'): void;
  /** Lowers other audio, or restores it. */
  duck(lowered: boolean): void;
  /** Opens a warm microphone anew, as after sleep. */
  restart(): Promise<void>;
  /** Also restores other audio. */
  close(): Promise<void>;
}
