import type { Line } from '@saywire/protocol';
import type { JobKind } from '../../jobs/job-kind.js';
import { LineStore } from '../../recordings/line-store.js';
import { lockRecording, updateRecording } from '../../recordings/recording-store.js';
import type { Recording } from '../../recordings/tables.js';
import type { Database } from '../../storage/tables.js';
import { askerFor, LlmFailure, type AskLlm } from './ask.js';
import { summarise } from './summarise.js';
import { translateLines } from './translate-lines.js';

export interface LlmJobKind extends JobKind<null> {
  /** What `[[polish.rules]]` choose endpoints by. */
  mode: string;
}

interface Declaration<Result> extends Pick<LlmJobKind, 'name' | 'task' | 'mode'> {
  work(lines: Line[], ask: AskLlm, onProgress: (share: number) => Promise<void>): Promise<Result>;
  store(db: Database, meeting: Recording, result: Result): Promise<unknown>;
}

/** A kind of job that puts a meeting's lines to an LLM, in as many calls as it takes. */
const llmKind = <Result>({ work, store, ...declared }: Declaration<Result>): LlmJobKind => ({
  ...declared,
  // The router has tried every endpoint by then, and the work has tried with less text.
  isFinal: (error) => error instanceof LlmFailure,
  async start(run) {
    const { recording, signal } = run;
    const { storage, quotas, polisher } = run.services;
    const principal = await run.principal();
    const lines = await new LineStore(storage.db, recording).all();
    const calls = await quotas.reservePolish(principal);
    const ask = askerFor({ router: polisher.router, principal, calls, mode: declared.mode, signal });
    const askOnce: AskLlm = (instructions, material, schema) =>
      run.once(`${instructions}\n${material}`, () => ask(instructions, material, schema));
    const result = await work(lines, askOnce, async (share) => {
      run.progress = share;
      await run.renew();
    }).finally(() => calls.settle());
    await run.finish(undefined, async (db) => store(db, await lockRecording(db, recording), result));
  },
});

export const summaryJob = llmKind({
  name: 'summary',
  task: 'summary',
  mode: 'summary',
  work: summarise,
  store: (db, meeting, summary) => updateRecording(db, meeting, { summary: JSON.stringify(summary) }),
});

export const llmTranslationJob = llmKind({
  name: 'llm-translation',
  task: 'translation',
  mode: 'translate',
  work: translateLines,
  store: (db, meeting, translations) => new LineStore(db, meeting).setTranslations(translations),
});
