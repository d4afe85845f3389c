import type { SaywireError } from '@saywire/protocol';
import { openMicrophone, type MicrophoneOptions } from '../microphone/microphone.js';

export interface SourceEvents {
  /** 16 kHz mono PCM, with its level from 0 to 1. */
  onAudio(pcm: Int16Array, level: number): void;
  /** The source ran out, or failed. */
  onEnd(error?: SaywireError): void;
}

export interface OpenSource {
  /** Resolves once the last audio has been delivered. */
  stop(): Promise<void> | void;
}

export type AudioSource = (events: SourceEvents) => Promise<OpenSource>;

export const microphone =
  (options: Pick<MicrophoneOptions, 'deviceId' | 'workletUrl'> = {}): AudioSource =>
  ({ onAudio, onEnd }) =>
    openMicrophone({ ...options, onAudio, onError: onEnd });

/** Audio that an earlier take could not deliver. */
export const replay =
  (pcm: Int16Array): AudioSource =>
  async ({ onAudio, onEnd }) => {
    onAudio(pcm, 0);
    onEnd();
    return { stop() {} };
  };
