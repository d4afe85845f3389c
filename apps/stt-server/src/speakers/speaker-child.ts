// The speaker models' process. It runs below the workers' priority, since words come before labels.
import { analyseWindow, findTurns, makeVoiceprint, openSpeakerModels } from '@saywire/speakers';
import { serveParent } from '@saywire/system/serve-parent';
import { lowerPriority } from '../workers/lower-priority.js';
import type { SpeakerContract, SpeakerMethods } from './speaker-pool.js';

const NICENESS = 5;

serveParent<SpeakerContract>(async ({ folder }) => {
  lowerPriority(NICENESS);
  const models = await openSpeakerModels(folder);
  const methods: SpeakerMethods = {
    embed: (pcm) => models.embed(pcm),
    segment: (pcm) => models.segment(pcm),
    analyseWindow: (pcm) => analyseWindow(models, pcm),
    findTurns: async ({ windows, ...options }) => findTurns(windows, options),
    makeVoiceprint: (pcm) => makeVoiceprint(models, pcm),
  };
  return { info: models.info, answer: ({ method, input }) => methods[method](input as never) };
});
