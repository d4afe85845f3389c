import { SaywireError } from '@saywire/protocol';

export interface MicrophoneName {
  name: string;
  isDefault: boolean;
}

/** An output's volume, for each channel, in the system's own whole units. */
export interface Volume {
  output: string;
  levels: number[];
}

export interface Mixer {
  /** Of the named output, or else of the one to duck. Undefined if there is none. */
  read(output?: string): Promise<Volume | undefined>;
  write(volume: Volume): Promise<void>;
  close?(): void;
}

/** All audio here is 16 kHz mono 16-bit PCM. */
export interface SoundSystem {
  /** Ends once `signal` aborts, after the audio that was already captured. */
  record(device: string | undefined, signal: AbortSignal): AsyncIterable<Uint8Array>;
  microphones(): Promise<MicrophoneName[]>;
  play(pcm: Uint8Array, signal?: AbortSignal): Promise<void>;
  mixer?: Mixer;
}

/** A whole name wins over a part of one. */
export function chooseMicrophone<Found extends { name: string; id?: string }>(
  all: Found[],
  wanted: string,
): Found {
  const fold = (name = ''): string => name.normalize('NFKC').toLowerCase();
  const namesOf = ({ name, id }: Found): string[] => [fold(name), fold(id)];
  const found =
    all.find((one) => namesOf(one).includes(fold(wanted))) ??
    all.find((one) => namesOf(one).some((name) => name.includes(fold(wanted))));
  if (found) return found;
  const choices = all.map(({ name }) => `"${name}"`).join(', ');
  const nextStep = choices ? `Connect it, or set microphone.device to one of ${choices}.` : 'Connect it.';
  throw new SaywireError('microphone_unavailable', `No microphone is named "${wanted}". ${nextStep}`);
}
