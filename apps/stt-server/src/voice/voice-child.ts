// The voice detector's process. It is apart from the workers so that it never waits behind a recognition.
import { serveParent } from '@saywire/system/serve-parent';
import { FRAME_SAMPLES, LIVE_REQUEST_SAMPLES, type VoiceContract, type VoiceScores } from './frames.js';
import { Silero } from './silero.js';

serveParent<VoiceContract>(async () => {
  const silero = await Silero.open();
  await silero.score([{ pcm: new Int16Array(FRAME_SAMPLES) }]);
  return {
    info: null,
    async answer(requests) {
      const live = requests.filter(({ pcm }) => pcm.length <= LIVE_REQUEST_SAMPLES);
      const liveScores = live.length > 0 ? await silero.score(live) : [];
      const scores: VoiceScores[] = [];
      let next = 0;
      for (const request of requests) {
        scores.push(request === live[next] ? liveScores[next++]! : (await silero.score([request]))[0]!);
      }
      return scores;
    },
  };
});
