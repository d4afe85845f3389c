import { join } from 'node:path';
import { SaywireError } from '@saywire/protocol';
import type { Logger } from '@saywire/system';
import type { AudioCapture, CaptureListener } from './capture.js';
import { cuePcm } from './cues.js';
import { Ducker } from './ducker.js';
import { OpenDevice } from './open-device.js';
import type { MicrophoneSettings } from './settings.js';
import type { SoundSystem } from './sound-system.js';
import { findSoundSystem } from './systems/find-sound-system.js';

export interface CaptureOptions {
  logger?: Logger;
  env?: NodeJS.ProcessEnv;
  /** Where the usual volume is noted during a take. Without it, other audio is left alone. */
  stateFolder?: string;
  findSystem?: (env: NodeJS.ProcessEnv) => Promise<SoundSystem>;
}

export function createCapture(
  initial: MicrophoneSettings,
  { logger, env = process.env, stateFolder, findSystem = findSoundSystem }: CaptureOptions = {},
): AudioCapture {
  let settings = initial;
  let found: Promise<SoundSystem> | undefined = findSystem(env);
  let current: OpenDevice | undefined;
  let isClosed = false;

  const system = (): Promise<SoundSystem> => (found ??= findSystem(env));
  const warn = (what: string) => (error: unknown) =>
    logger?.warn(`${what}: ${SaywireError.from(error).message}`);
  const warnOfVolume = warn('The volume could not be changed');
  const ducker = stateFolder
    ? new Ducker(async () => (await system()).mixer, join(stateFolder, 'ducked.json'))
    : undefined;
  function setVolume(percent: number | undefined): void {
    ducker?.set(percent).catch(warnOfVolume);
  }

  function device(): OpenDevice {
    if (current?.isUsable) return current;
    current?.retire().catch(warn('The microphone could not be closed'));
    const { device: wanted, warm } = settings;
    current = new OpenDevice(async function* (signal) {
      const sound = await system();
      try {
        yield* sound.record(wanted, signal);
      } catch (error) {
        // A sound server may have started or ended since it was looked for, as happens at login.
        if (process.platform === 'linux') found = undefined;
        throw error;
      }
    }, warn('The microphone was lost'));
    current.warm = warm && !isClosed;
    return current;
  }

  async function reopen(): Promise<void> {
    const old = current;
    current = undefined;
    await old?.retire();
    if (settings.warm && !isClosed) device();
  }

  if (settings.warm) device();
  // Puts right what a crash left behind.
  setVolume(undefined);

  return {
    configure(next) {
      const changed = next.device !== settings.device || next.warm !== settings.warm;
      settings = next;
      if (changed) reopen().catch(warn('The microphone could not be opened again'));
      if (!next.duck) setVolume(undefined);
    },
    record(listener, { preRoll }) {
      const opened = device();
      // An identity of its own, as a resumed take may bring the listener that is still leaving.
      const member: CaptureListener = {
        onAudio: (pcm) => listener.onAudio(pcm),
        onMuted: () => listener.onMuted(),
        onLost: (error) => listener.onLost(error),
      };
      opened.join(member, preRoll);
      let stopped: Promise<void> | undefined;
      return { stop: () => (stopped ??= opened.leave(member)) };
    },
    microphones: async () => (await system()).microphones(),
    play: async (pcm, signal) => (await system()).play(pcm, signal),
    cue(name) {
      if (!settings.cues) return;
      system()
        .then((sound) => sound.play(cuePcm(name)))
        .catch(warn('The cue could not be played'));
    },
    duck(lowered) {
      if (settings.duck && !isClosed) setVolume(lowered ? settings.duckPercent : undefined);
    },
    restart: reopen,
    async close() {
      isClosed = true;
      await Promise.all([current?.close(), ducker?.set(undefined).catch(warnOfVolume)]);
      (await found)?.mixer?.close?.();
    },
  };
}
