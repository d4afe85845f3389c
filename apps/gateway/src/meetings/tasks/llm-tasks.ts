import { SaywireError, type MeetingLine, type MeetingTaskKind } from '@saywire/protocol';
import type { Principal } from '../../http/principal.js';
import type { Database } from '../../storage/tables.js';
import { LineStore } from '../line-store.js';
import { askerFor, llmRefusal, type Ask } from '../llm/ask.js';
import { summarise } from '../llm/summarise.js';
import { translateLines } from '../llm/translate-lines.js';
import { updateMeeting, withMeeting } from '../meeting-store.js';
import type { MeetingParts } from '../parts.js';
import type { MeetingRow } from '../tables.js';
import { beginTask, deleteTask, failTask, HEARTBEAT_MS, updateTask } from './task-store.js';

type LlmTaskKind = Exclude<MeetingTaskKind, 'transcription'>;
/** Does the work, and gives the step that stores its result. */
type Work = (
  lines: MeetingLine[],
  ask: Ask,
  onProgress: (share: number) => Promise<void>,
) => Promise<(db: Database, meetingId: string) => Promise<void>>;

const WORK: Record<LlmTaskKind, Work> = {
  async summary(...input) {
    const summary = JSON.stringify(await summarise(...input));
    return (db, meetingId) => updateMeeting(db, meetingId, { summary });
  },
  async translation(...input) {
    const translations = await translateLines(...input);
    return (db, meetingId) => new LineStore(db, meetingId).setTranslations(translations);
  },
};

/** Summaries and translations take many calls, so they outlive their request. Their state is in the database. */
export class LlmTasks {
  private readonly running = new Map<Promise<void>, AbortController>();

  constructor(private readonly parts: MeetingParts) {}

  async start(
    principal: Principal,
    meeting: MeetingRow,
    kind: LlmTaskKind,
    lines: MeetingLine[],
  ): Promise<void> {
    const { router, quotas } = this.parts;
    const refusal = llmRefusal(router, principal, kind);
    if (refusal) throw refusal;
    const calls = await quotas.reservePolish(principal);
    let taskId;
    try {
      if (calls.polishRefusal) throw calls.polishRefusal;
      taskId = await beginTask(this.parts, meeting, kind);
    } finally {
      if (!taskId) calls.settle();
    }
    if (!taskId) return;
    const abort = new AbortController();
    const ask = askerFor({ router, principal, calls, kind, signal: abort.signal });
    const run = this.run(meeting, taskId, abort, (onProgress) => WORK[kind](lines, ask, onProgress))
      .catch((error: unknown) =>
        this.parts.logger.error({ err: error }, "A meeting's task could not be recorded"),
      )
      .finally(() => {
        calls.settle();
        this.running.delete(run);
      });
    this.running.set(run, abort);
  }

  async close(): Promise<void> {
    for (const abort of this.running.values()) abort.abort();
    await Promise.all(this.running.keys());
  }

  private async run(
    meeting: MeetingRow,
    taskId: string,
    abort: AbortController,
    work: (onProgress: Parameters<Work>[2]) => ReturnType<Work>,
  ): Promise<void> {
    const { storage } = this.parts;
    const beat = async (progress?: number): Promise<void> => {
      if (!(await updateTask(storage.db, taskId, { progress }))) abort.abort();
    };
    const heartbeat = setInterval(() => beat().catch(() => {}), HEARTBEAT_MS);
    try {
      const store = await work(beat);
      await withMeeting(storage, meeting, async (db) => {
        if (await deleteTask(db, taskId)) await store(db, meeting.id);
      });
    } catch (error) {
      await failTask(
        storage.db,
        taskId,
        abort.signal.aborted ? undefined : SaywireError.from(error).toWire(),
      );
    } finally {
      clearInterval(heartbeat);
    }
  }
}
