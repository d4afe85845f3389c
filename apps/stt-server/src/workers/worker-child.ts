// A worker's process: one engine, and the controls through which the scheduler steers what it is running.
import { setFlagsFromString } from 'node:v8';
import type { EngineOptions, RecognitionControl, SpeechEngine } from '@saywire/engine';
import { SAMPLE_RATE_HZ, SaywireError } from '@saywire/protocol';
import { serveParent } from '@saywire/system/serve-parent';
import { wrapEngine } from '../engines/wrap-engine.js';
import { AudioKeeper } from './line-audio.js';
import type { WorkerContract } from './worker.js';

/** A first run allocates memory and packs weights, and shows that the model works. No user should pay for it. */
async function warmUp(engine: SpeechEngine, seconds = 1): Promise<number> {
  const { languages } = engine.info.capabilities;
  const hum = Int16Array.from({ length: seconds * SAMPLE_RATE_HZ }, (_, i) => 3000 * Math.sin(i / 20));
  const startedMs = performance.now();
  await engine.recognize({
    pcm: hum,
    quality: 'partial',
    language: languages.includes('en') ? 'en' : languages[0],
  });
  return performance.now() - startedMs;
}

const MEASURED_SECONDS = 4;

/** An engine that keeps state costs the same for each second, so a hum shows it. Others get a generous guess. */
async function estimateCost(engine: SpeechEngine, warmUpMs: number): Promise<number> {
  const { keepsState } = engine.info.capabilities;
  return (keepsState ? await warmUp(engine, MEASURED_SECONDS) : warmUpMs) / MEASURED_SECONDS;
}

serveParent<WorkerContract>(async ({ engine: source, options }) => {
  // V8 counts tensors against a limit that follows the size of the heap, and would collect it all after every pass.
  if (source.large) setFlagsFromString('--heap-growing-percent=1000');
  const exports = (await import(source.module)) as Record<
    string,
    (options: EngineOptions) => Promise<SpeechEngine>
  >;
  const engine = wrapEngine(await exports[source.open]!(options), options.modelsFolder);
  const controls = new Map<number, RecognitionControl>();
  const audio = new AudioKeeper();
  const warmUpMs = await warmUp(engine);
  return {
    info: { engine: engine.info, warmUpMs, msPerSecond: await estimateCost(engine, warmUpMs) },
    async answer({ id, control, ...sent }) {
      controls.set(id, control);
      try {
        return await engine.recognize(await audio.restore(sent), control);
      } catch (error) {
        throw SaywireError.from(error, 'recognition_failed');
      } finally {
        controls.delete(id);
      }
    },
    notice({ id, change }) {
      for (const [held, control] of controls)
        if (id === undefined || id === held) Object.assign(control, change);
    },
  };
});
