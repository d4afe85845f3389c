import { SAMPLE_RATE_HZ, SaywireError } from '@saywire/protocol';
import type { Microphone } from 'decibri';

const CHUNK_MS = 20;

export interface MicrophoneInfo {
  index: number;
  name: string;
  isDefault: boolean;
}

export interface MicrophoneOptions {
  /** An index from `listMicrophones`, or part of a name. Left out: the system's default. */
  device?: string | number;
  /** Ends the recording, after the audio already captured. */
  signal?: AbortSignal;
}

const unavailable = (problem: string, nextStep: string, cause: unknown): SaywireError => {
  const detail = (cause instanceof Error ? cause.message : String(cause)).split('\n')[0];
  return new SaywireError('microphone_unavailable', `${problem} (${detail}). ${nextStep}`, { cause });
};

/** Loaded on first use: it links to the system's sound library, which servers often lack. */
async function loadMicrophone(): Promise<typeof Microphone> {
  try {
    return (await import('decibri')).default.Microphone;
  } catch (cause) {
    const nextStep =
      process.platform === 'linux'
        ? 'Install ALSA (libasound2 and libasound2-plugins on Debian).'
        : 'Record with another program and pipe its PCM in.';
    throw unavailable('Recording is not available on this system', nextStep, cause);
  }
}

export async function listMicrophones(): Promise<MicrophoneInfo[]> {
  return (await loadMicrophone()).devices().map(({ index, name, isDefault }) => ({ index, name, isDefault }));
}

/** Records 16 kHz mono 16-bit PCM until `signal` aborts or the reader stops. */
export async function* openMicrophone({
  device,
  signal,
}: MicrophoneOptions = {}): AsyncGenerator<Uint8Array> {
  const recorder = await loadMicrophone();
  let microphone: Microphone | undefined;
  const stop = (): void => microphone?.stop();
  try {
    microphone = await recorder.open({
      sampleRate: SAMPLE_RATE_HZ,
      channels: 1,
      framesPerBuffer: (SAMPLE_RATE_HZ * CHUNK_MS) / 1000,
      device: typeof device === 'string' && /^\d+$/.test(device) ? Number(device) : device,
    });
    if (signal?.aborted) return;
    signal?.addEventListener('abort', stop);
    yield* microphone;
  } catch (cause) {
    const nextStep = 'Check that one is connected and that this program may use it, or choose another.';
    throw unavailable('The microphone cannot be recorded', nextStep, cause);
  } finally {
    signal?.removeEventListener('abort', stop);
    stop();
  }
}
