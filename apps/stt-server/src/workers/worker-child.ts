// A worker's process: one engine, and the controls through which the scheduler steers what it is running.
import type { EngineOptions, RecognitionControl, SpeechEngine } from '@saywire/engine';
import { SAMPLE_RATE_HZ, SaywireError } from '@saywire/protocol';
import { serveParent } from '@saywire/system';
import { wrapEngine } from '../engines/wrap-engine.js';
import type { WorkerContract } from './worker-contract.js';

/** A first run allocates memory and packs weights, and shows that the model works. No user should pay for it. */
async function warmUp(engine: SpeechEngine): Promise<number> {
  const { languages } = engine.info.capabilities;
  const hum = Int16Array.from({ length: SAMPLE_RATE_HZ }, (_, i) => 3000 * Math.sin(i / 20));
  const startedMs = performance.now();
  await engine.recognize({
    pcm: hum,
    quality: 'partial',
    language: languages.includes('en') ? 'en' : languages[0],
  });
  return performance.now() - startedMs;
}

serveParent<WorkerContract>(async ({ engine: source, options }) => {
  const exports = (await import(source.module)) as Record<
    string,
    (options: EngineOptions) => Promise<SpeechEngine>
  >;
  const engine = wrapEngine(await exports[source.open]!(options), options.modelsFolder);
  const controls = new Map<number, RecognitionControl>();
  return {
    info: { engine: engine.info, warmUpMs: await warmUp(engine) },
    async answer({ id, request, control }) {
      controls.set(id, control);
      try {
        return await engine.recognize(request, control);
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
