import { listMicrophones, openMicrophone } from '@saywire/audio/microphone';
import { playPcm } from '@saywire/audio/speaker';
import { chooseMicrophone, type SoundSystem } from '../sound-system.js';
import { macMixer } from './mac-mixer.js';
import { PulseSound } from './pulse.js';
import { windowsMixer } from './windows-mixer.js';

/** Core Audio, WASAPI or bare ALSA, through decibri, which resamples and applies no gain or filter. */
async function nativeSound(env: NodeJS.ProcessEnv): Promise<SoundSystem> {
  // Loads the native module now, so that the first take need not. A failure is reported by that take.
  await listMicrophones().catch(() => {});
  return {
    async *record(wanted, signal) {
      const device = wanted && chooseMicrophone(await listMicrophones(), wanted).index;
      yield* openMicrophone({ device, signal });
    },
    microphones: async () => (await listMicrophones()).map(({ name, isDefault }) => ({ name, isDefault })),
    play: playPcm,
    mixer:
      process.platform === 'darwin'
        ? macMixer(env)
        : process.platform === 'win32'
          ? windowsMixer(env)
          : undefined,
  };
}

export async function findSoundSystem(env: NodeJS.ProcessEnv): Promise<SoundSystem> {
  const pulse = new PulseSound(env);
  return process.platform === 'linux' && (await pulse.isRunning()) ? pulse : nativeSound(env);
}
