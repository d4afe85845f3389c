// The voices' process. It runs one thread, well below the workers' priority, so that dictation does not wait for it.
import { serveParent } from '@saywire/system/serve-parent';
import { lowerPriority } from '../workers/lower-priority.js';
import { PiperVoice } from './piper-voice.js';
import type { SynthesisContract } from './synthesiser.js';

const NICENESS = 10;
const MAX_LOADED_VOICES = 3;

/** By folder, with the one used longest ago first. Requests come one at a time. */
const voices = new Map<string, PiperVoice>();

async function voiceIn(folder: string): Promise<PiperVoice> {
  const voice = voices.get(folder) ?? (await PiperVoice.open(folder));
  voices.delete(folder);
  voices.set(folder, voice);
  for (const [oldFolder, old] of [...voices].slice(0, -MAX_LOADED_VOICES)) {
    voices.delete(oldFolder);
    await old.close();
  }
  return voice;
}

serveParent<SynthesisContract>(async () => {
  lowerPriority(NICENESS);
  return {
    info: undefined,
    async answer({ folder, text, speed }) {
      const voice = await voiceIn(folder);
      const pcm = await voice.speak(text, speed);
      return { sampleRateHz: voice.sampleRateHz, audio: Buffer.from(pcm.buffer).toString('base64') };
    },
  };
});
