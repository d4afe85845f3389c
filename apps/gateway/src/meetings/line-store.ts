import {
  mainLanguage,
  MEETING_LIMITS,
  SaywireError,
  type Line,
  type LineChange,
  type MeetingLine,
  type Speaker,
  type Word,
} from '@saywire/protocol';
import type { Database } from '../storage/tables.js';
import { updateMeeting } from './meeting-store.js';
import { retimeWords } from './retime-words.js';
import type { LineRow } from './tables.js';

/** Keeps a statement's parameters within what both databases take. */
const ROWS_AT_ONCE = 500;

/** PostgreSQL refuses a NUL, and a line is one line in every export. */
export const plainLine = (text: string): string => text.replace(/[\s\p{Cc}\p{Cs}]+/gu, ' ').trim();

const speakerColumns = (
  speaker: Speaker | null,
): Pick<LineRow, 'speakerId' | 'speakerIndex' | 'speakerName'> => ({
  speakerId: speaker?.id ?? null,
  speakerIndex: speaker?.index ?? null,
  speakerName: speaker?.name === undefined ? null : plainLine(speaker.name),
});

const speakerOf = ({ speakerId, speakerIndex, speakerName }: LineRow): Speaker | null =>
  speakerId === null ? null : { id: speakerId, index: speakerIndex ?? 0, name: speakerName ?? undefined };

const toRow = (meetingId: string, line: MeetingLine): LineRow => ({
  meetingId,
  number: Number(line.id),
  start: line.start,
  duration: line.duration,
  text: plainLine(line.text),
  words: line.words ? JSON.stringify(line.words) : null,
  language: line.language ?? null,
  translation: line.translation ?? null,
  ...speakerColumns(line.speaker),
});

const toLine = (row: LineRow): MeetingLine => ({
  id: String(row.number),
  text: row.text,
  start: row.start,
  duration: row.duration,
  speaker: speakerOf(row),
  language: row.language ?? undefined,
  words: row.words ? (JSON.parse(row.words) as Word[]) : undefined,
  translation: row.translation ?? undefined,
});

/** The lines of one meeting, whose owner the caller has checked. */
export class LineStore {
  constructor(
    private readonly db: Database,
    private readonly meetingId: string,
  ) {}

  async all(): Promise<MeetingLine[]> {
    return (await this.select().selectAll().orderBy('number').execute()).map(toLine);
  }

  /** Adds lines, or replaces those with the same ids. */
  async put(lines: readonly MeetingLine[]): Promise<void> {
    const { db, meetingId } = this;
    const rows = [...new Map(lines.map((line) => [line.id, toRow(meetingId, line)])).values()];
    if (rows.some(({ number }) => number > MEETING_LIMITS.lines)) {
      const message = `A meeting may have ${MEETING_LIMITS.lines} lines. Carry on in a new one.`;
      throw new SaywireError('limit_exceeded', message);
    }
    for (let at = 0; at < rows.length; at += ROWS_AT_ONCE) {
      const batch = rows.slice(at, at + ROWS_AT_ONCE);
      const numbers = batch.map(({ number }) => number);
      await db
        .deleteFrom('meetingLines')
        .where('meetingId', '=', meetingId)
        .where('number', 'in', numbers)
        .execute();
      await db.insertInto('meetingLines').values(batch).execute();
    }
  }

  /** A live speaker is often recognised only after their first lines, which then take the name too. */
  async spreadNames(lines: readonly Line[]): Promise<void> {
    const names = new Map(lines.flatMap(({ speaker }) => (speaker?.name ? [[speaker.id, speaker]] : [])));
    for (const speaker of names.values()) await this.replaceSpeaker(speaker.id, speaker);
  }

  async noteLanguage(): Promise<void> {
    const rows = await this.select().select(['language', 'duration', 'text']).execute();
    const language = mainLanguage(rows.map((row) => ({ ...row, language: row.language ?? undefined })));
    await updateMeeting(this.db, this.meetingId, { language });
  }

  async speaker(id: string): Promise<Speaker> {
    const row = await this.select().selectAll().where('speakerId', '=', id).limit(1).executeTakeFirst();
    if (row) return speakerOf(row)!;
    throw new SaywireError(
      'not_found',
      'This meeting has no such speaker. They may have been merged with another.',
    );
  }

  /** Renames a speaker or, given another one, merges them. */
  async replaceSpeaker(id: string, speaker: Speaker): Promise<void> {
    await this.db
      .updateTable('meetingLines')
      .set(speakerColumns(speaker))
      .where('meetingId', '=', this.meetingId)
      .where('speakerId', '=', id)
      .execute();
  }

  async correct(id: string, { text, speakerId }: LineChange): Promise<MeetingLine> {
    const row = await this.select().selectAll().where('number', '=', Number(id)).executeTakeFirst();
    if (!row)
      throw new SaywireError('not_found', 'This meeting has no such line. Read its transcript again.');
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
    const lines = await this.all();
    await this.put(
      lines.map((line) => ({
        ...line,
        translation: plainLine(translations.get(line.id) ?? '') || undefined,
      })),
    );
  }

  private select() {
    return this.db.selectFrom('meetingLines').where('meetingId', '=', this.meetingId);
  }
}
