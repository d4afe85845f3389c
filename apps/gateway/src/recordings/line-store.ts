import {
  mainLanguage,
  SaywireError,
  type Line,
  type LineChange,
  type Speaker,
  type Transcript,
  type Word,
} from '@saywire/protocol';
import { sql } from 'kysely';
import type { Database } from '../storage/tables.js';
import { updateRecording, type RecordingRef } from './recording-store.js';
import { retimeWords } from './retime-words.js';
import type { LineRow, Recording } from './tables.js';

/** Keeps a statement's parameters within what both databases take. */
const ROWS_AT_ONCE = 500;

export type StoredLine = Line & { translation?: string | undefined };
type SpeakerColumns = Pick<LineRow, 'speakerId' | 'speakerIndex' | 'speakerName' | 'voiceprintId'>;

/** PostgreSQL refuses a NUL in text. */
export const withoutNul = (text: string): string => text.replaceAll('\0', '');

/** A line is one line in every export. */
export const plainLine = (text: string): string => text.replace(/[\s\p{Cc}\p{Cs}]+/gu, ' ').trim();

const speakerColumns = (speaker: Speaker | null): SpeakerColumns => ({
  speakerId: speaker?.id ?? null,
  speakerIndex: speaker?.index ?? null,
  speakerName: speaker?.name === undefined ? null : plainLine(speaker.name),
  voiceprintId: speaker?.voiceprintId === undefined ? null : withoutNul(speaker.voiceprintId),
});

function speakerOf({ speakerId: id, speakerIndex, speakerName, voiceprintId }: LineRow): Speaker | null {
  if (id === null) return null;
  return {
    id,
    index: speakerIndex ?? 0,
    name: speakerName ?? undefined,
    voiceprintId: voiceprintId ?? undefined,
  };
}

const toRow = (recordingId: string, line: StoredLine): LineRow => ({
  recordingId,
  number: Number(line.id),
  start: line.start,
  duration: line.duration,
  text: withoutNul(line.text),
  words: line.words ? JSON.stringify(line.words) : null,
  language: line.language ?? null,
  confidence: line.confidence ?? null,
  provider: line.provider ?? null,
  translation: line.translation ?? null,
  ...speakerColumns(line.speaker),
});

const toLine = (row: LineRow): StoredLine => ({
  id: String(row.number),
  text: row.text,
  start: row.start,
  duration: row.duration,
  speaker: speakerOf(row),
  language: row.language ?? undefined,
  confidence: row.confidence ?? undefined,
  provider: row.provider ?? undefined,
  words: row.words ? (JSON.parse(row.words) as Word[]) : undefined,
  translation: row.translation ?? undefined,
});

/** The lines and speakers of one recording, whose owner the caller has checked. Lock it before changing them. */
export class LineStore {
  constructor(
    private readonly db: Database,
    private readonly recording: RecordingRef,
  ) {}

  async all(): Promise<StoredLine[]> {
    return (await this.select().selectAll().orderBy('number').execute()).map(toLine);
  }

  /** Where the lines have got to, in seconds. Null if there are none. */
  async end(): Promise<number | null> {
    const end = sql<number | null>`max(start + duration)`.as('seconds');
    return (await this.select().select(end).executeTakeFirstOrThrow()).seconds;
  }

  async language(): Promise<string | null> {
    const rows = await this.select().select(['language', 'duration', 'text']).execute();
    return mainLanguage(rows.map((row) => ({ ...row, language: row.language ?? undefined })));
  }

  /** Adds lines, or replaces those with the same ids. */
  async put(lines: readonly StoredLine[]): Promise<void> {
    const rows = [...new Map(lines.map((line) => [line.id, toRow(this.recording.id, line)])).values()];
    while (rows.length > 0) {
      const batch = rows.splice(0, ROWS_AT_ONCE);
      const numbers = batch.map(({ number }) => number);
      await this.delete().where('number', 'in', numbers).execute();
      await this.db.insertInto('recordingLines').values(batch).execute();
    }
  }

  async clear(): Promise<void> {
    await this.delete().execute();
  }

  async correct(id: string, { text, speakerId }: LineChange): Promise<StoredLine> {
    const row = await this.select().selectAll().where('number', '=', Number(id)).executeTakeFirst();
    if (!row) throw this.missing('line. Read its transcript again.');
    const line = toLine(row);
    if (speakerId !== undefined) line.speaker = await this.speaker(speakerId);
    if (text !== undefined) {
      line.words = retimeWords(line, plainLine(text));
      line.text = plainLine(text);
    }
    await this.put([line]);
    return line;
  }

  /** By line id. Lines that are not named lose the translation that they had. */
  async setTranslations(translations: ReadonlyMap<string, string>): Promise<void> {
    const translationOf = ({ id }: Line): string | undefined =>
      plainLine(translations.get(id) ?? '') || undefined;
    await this.put((await this.all()).map((line) => ({ ...line, translation: translationOf(line) })));
  }

  async speaker(id: string): Promise<Speaker> {
    const row = await this.select().selectAll().where('speakerId', '=', id).limit(1).executeTakeFirst();
    if (!row) throw this.missing('speaker. They may have been merged with another.');
    return speakerOf(row)!;
  }

  /** Renames a speaker or, given another one, merges them. */
  async replaceSpeaker(id: string, speaker: Speaker): Promise<void> {
    await this.db
      .updateTable('recordingLines')
      .set(speakerColumns(speaker))
      .where('recordingId', '=', this.recording.id)
      .where('speakerId', '=', id)
      .execute();
  }

  /** A live speaker is often recognised only after their first lines, which then take the name too. */
  async spreadNames(lines: readonly Line[]): Promise<void> {
    const names = new Map(lines.flatMap(({ speaker }) => (speaker?.name ? [[speaker.id, speaker]] : [])));
    for (const speaker of names.values()) await this.replaceSpeaker(speaker.id, speaker);
  }

  private select() {
    return this.db.selectFrom('recordingLines').where('recordingId', '=', this.recording.id);
  }

  private delete() {
    return this.db.deleteFrom('recordingLines').where('recordingId', '=', this.recording.id);
  }

  private missing(what: string): SaywireError {
    return new SaywireError('not_found', `This ${this.recording.kind} has no such ${what}`);
  }
}

/** Makes `transcript` the recording's own, and the recording ready. `change` is stored with it. */
export async function saveTranscript(
  db: Database,
  recording: RecordingRef,
  { lines, text, language, speakerWarning, ...details }: Transcript,
  change: Partial<Recording>,
): Promise<void> {
  await updateRecording(db, recording, {
    ...{ state: 'ready', text: withoutNul(text), language, speakerWarning: speakerWarning ?? null },
    details: JSON.stringify(details),
    ...change,
  });
  await new LineStore(db, recording).put(lines);
}

/** What `saveTranscript` was given. */
export async function savedTranscript(db: Database, recording: Recording): Promise<Transcript> {
  const { text, language, speakerWarning, details } = recording;
  return {
    ...(JSON.parse(details ?? '{}') as Pick<Transcript, 'duration'>),
    ...{ language, text, lines: await new LineStore(db, recording).all() },
    speakerWarning: speakerWarning ?? undefined,
  };
}
