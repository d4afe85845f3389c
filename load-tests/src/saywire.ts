import { setTimeout as sleep } from 'node:timers/promises';
import { SaywireClient } from '@saywire/client';
import { launchSaywire, saywireContender } from '@saywire/measure';
import { SaywireError, type StreamOptions, type Transcript } from '@saywire/protocol';
import { SAYWIRE_MAIN } from '@saywire/testkit/checkout';
import { z } from 'zod';
import type { Entrant } from './entrant.js';
import type { Recording } from './recordings.js';

/** In place of a model's name: no `--model`, so Parakeet with Whisper beside it. */
export const DEFAULT_MODEL = 'default';
/** The Whisper that the peers run, unless another is named. */
export const COMPARED_WHISPER = 'whisper-base';

const PARAKEET = 'parakeet-v3';
const LOAD_PATIENCE_MS = 180_000;

export const isWhisper = (model: string): boolean => model !== DEFAULT_MODEL && !/parakeet/i.test(model);

/** As our dictation clients start a take. The recording's language is then used only to score it. */
export const AS_DICTATED = { wholeTake: true, language: undefined } satisfies StreamOptions;

export const transcribe = (
  url: string,
  { path, language }: Recording,
  options?: StreamOptions,
): Promise<Transcript> => new SaywireClient({ url }).transcribe(path, { language, ...options });

const modelsSchema = z.object({
  data: z.array(z.object({ id: z.string(), state: z.string().optional(), default: z.boolean().optional() })),
});

/** A server that stays on Whisper answers just as well, and its figures would pass for Parakeet's. */
async function awaitParakeet(url: string): Promise<void> {
  const deadlineMs = performance.now() + LOAD_PATIENCE_MS;
  for (;;) {
    const { data } = modelsSchema.parse(await (await fetch(`${url}/v1/models`)).json());
    const parakeet = data.find(({ id }) => id === PARAKEET);
    const state = parakeet?.state ?? 'missing';
    if (state === 'loaded' && parakeet?.default) return;
    if (['missing', 'downloading', 'failed'].includes(state) || performance.now() > deadlineMs) {
      const next = `Run "npm start -- models pull ${PARAKEET}" first, or name another model.`;
      throw new SaywireError('not_ready', `The server is not on Parakeet, which is ${state}. ${next}`);
    }
    await sleep(100);
  }
}

/** On the CPU, as the peers are, unless `serveArgs` says otherwise. `main` may be that of another checkout. */
export async function startSaywire(
  model: string,
  serveArgs: readonly string[] = [],
  main = SAYWIRE_MAIN,
): Promise<Entrant & { url: string }> {
  const isDefault = model === DEFAULT_MODEL;
  const server = await launchSaywire(main, [
    ...(isDefault ? [] : ['--model', model]),
    '--device',
    'cpu',
    ...serveArgs,
  ]);
  const { url, program } = server;
  if (isDefault) {
    await awaitParakeet(url).catch(async (error: unknown) => {
      await program.stop();
      throw error;
    });
  }
  return {
    ...server,
    contender: saywireContender({ url, stream: AS_DICTATED }),
    transcribeFile: async (recording) => (await transcribe(url, recording, { language: undefined })).text,
  };
}
