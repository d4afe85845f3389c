import { SAMPLE_RATE_HZ } from '@saywire/protocol';

/** Plays 16 kHz mono 16-bit PCM on the default output, and resolves once it has been heard or `signal` aborts. */
export async function playPcm(pcm: Uint8Array, signal?: AbortSignal): Promise<void> {
  const { Speaker } = (await import('decibri')).default;
  const speaker = await Speaker.open({ sampleRate: SAMPLE_RATE_HZ, channels: 1 });
  const stop = (): void => speaker.stop();
  signal?.addEventListener('abort', stop);
  try {
    if (signal?.aborted) return;
    await speaker.writeAsync(Buffer.from(pcm));
    await speaker.drainAsync();
  } catch (error) {
    if (!signal?.aborted) throw error;
  } finally {
    signal?.removeEventListener('abort', stop);
    stop();
  }
}
