import { samplesToSeconds, SaywireError, secondsToSamples, type Voiceprint } from '@saywire/protocol';
import { analyseWindow } from './file/analyse-window.js';
import { clusterVoices } from './file/cluster.js';
import type { VoiceModels } from './models/voice-models.js';
import { blend, encodeVector, type Voice } from './voice.js';

/** More speech than this does not make a better voiceprint. */
export const VOICE_SAMPLE_SAMPLES = secondsToSamples(60);
const MIN_SPEECH_SECONDS = 1.5;
/** The share of the sample's speech that must be one person's. */
const MIN_MAIN_SHARE = 2 / 3;

/** The voiceprint of the person who speaks in a sample. Silence and brief other voices are left out. */
export async function makeVoiceprint(models: VoiceModels, sample: Int16Array): Promise<Voiceprint> {
  const { model, windowSamples } = models.info;
  const pcm = sample.subarray(0, VOICE_SAMPLE_SAMPLES);
  const voices: Voice[] = [];
  for (let start = 0; start < pcm.length; start += windowSamples) {
    const { pieces } = await analyseWindow(models, pcm.subarray(start, start + windowSamples));
    voices.push(...pieces.filter(({ alone }) => alone));
  }
  const total = voices.length > 0 ? blend(voices).seconds : 0;
  if (total < MIN_SPEECH_SECONDS) {
    const where = `the sample's first ${samplesToSeconds(VOICE_SAMPLE_SAMPLES)} seconds`;
    throw new SaywireError(
      'bad_audio',
      `There is too little speech in ${where}. Record about 10 seconds of it.`,
    );
  }
  const main = clusterVoices(voices).reduce((a, b) => (b.seconds > a.seconds ? b : a));
  if (main.seconds < total * MIN_MAIN_SHARE) {
    throw new SaywireError('bad_audio', 'Several people speak in the sample. Record one person alone.');
  }
  return { model, vector: encodeVector(main.vector), seconds: Math.round(main.seconds * 10) / 10 };
}
