import { audioLevel } from '@saywire/client/browser';
import type { AudioSource } from '@saywire/client/react';
import { SAMPLE_RATE_HZ, SaywireError, secondsToSamples } from '@saywire/protocol';

const SAMPLE_URL = new URL('../../../../samples/hello.wav', import.meta.url).href;
const SAMPLE_FRAME_MS = 40;

async function loadSample(): Promise<Int16Array> {
  try {
    const file = await (await fetch(SAMPLE_URL)).arrayBuffer();
    const decoded = await new OfflineAudioContext(1, 1, SAMPLE_RATE_HZ).decodeAudioData(file);
    return Int16Array.from(decoded.getChannelData(0), (value) => Math.max(-1, Math.min(1, value)) * 32767);
  } catch (cause) {
    const message = 'The sample did not load. Check that the server is running, and try again.';
    throw new SaywireError('connection_failed', message, { cause });
  }
}

/** Plays the sample aloud and delivers it at the same pace. It needs neither speakers nor a secure origin. */
export const sample: AudioSource = async ({ onAudio, onEnd }) => {
  const player = new Audio(SAMPLE_URL);
  const pcm = await loadSample();
  player.play().catch(() => {
    // With no speakers, the sample is still transcribed.
  });
  const startedMs = performance.now();
  let delivered = 0;
  const timer = setInterval(() => {
    const due = Math.min(pcm.length, secondsToSamples((performance.now() - startedMs) / 1000));
    const frame = pcm.subarray(delivered, due);
    delivered = due;
    onAudio(frame, audioLevel(frame));
    if (delivered === pcm.length) onEnd();
  }, SAMPLE_FRAME_MS);
  return {
    stop() {
      clearInterval(timer);
      if (delivered < pcm.length) player.pause();
    },
  };
};
