import { z } from 'zod';
import { streamOptionsSchema } from '../client-messages.js';
import { wireErrorSchema } from '../errors.js';
import type { RouteGroup } from './route.js';

export const NOTES_PATH = '/v1/notes';
export const WRITTEN_NOTES_PATH = '/v1/written-notes';

export const NOTE_LIMITS = {
  /** What the console records at most. It fits in `audioBytes`. */
  recordingSeconds: 2 * 3600,
  audioBytes: 256 * 1024 ** 2,
  audioBytesPerUser: 50 * 1024 ** 3,
  perUser: 20_000,
  titleChars: 200,
  textChars: 2_000_000,
  searchChars: 1000,
  pageNotes: 100,
} as const;

export const noteIdSchema = z.string().regex(/^[\w-]{1,64}$/, 'use up to 64 letters, digits, "-" and "_"');

const title = z
  .string()
  .trim()
  .max(NOTE_LIMITS.titleChars)
  .regex(/^[^\p{Cc}\p{Cs}]*$/u, 'use one line of plain text');
const plainText = (maxChars: number): z.ZodString =>
  z
    .string()
    .max(maxChars)
    .refine((text) => !/[\0\p{Cs}]/u.test(text), 'remove the NUL or the broken character');

export const noteSchema = z.object({
  id: z.string(),
  title: z.string().describe('Empty until one is given'),
  text: z.string(),
  state: z.enum(['transcribing', 'ready', 'failed']),
  error: wireErrorSchema.nullable().describe('Why it failed or, while transcribing, why it is waiting'),
  language: z.string().nullable(),
  hasAudio: z.boolean().describe('False for a note that was written'),
  duration: z.number().nullable().describe('Seconds of audio; null until it has been decoded'),
  recordedAt: z.iso.datetime(),
  updatedAt: z.iso.datetime(),
});
export type Note = z.infer<typeof noteSchema>;

/** The fields of the form, beside `file`. */
export const newNoteSchema = z.strictObject({
  id: noteIdSchema.optional().describe('Your own, such as a UUID. Sending it again gives the first note'),
  title: title.optional(),
  language: streamOptionsSchema.shape.language,
  recordedAt: z.iso.datetime({ offset: true }).optional().describe('Left out: now'),
  ownerId: z.string().max(100).optional().describe('Refuses the note unless the caller is this user'),
});
export type NewNote = z.infer<typeof newNoteSchema>;

export const writtenNoteSchema = newNoteSchema
  .pick({ id: true, title: true })
  .extend({ text: plainText(NOTE_LIMITS.textChars) });
export type WrittenNote = z.infer<typeof writtenNoteSchema>;

export const noteChangeSchema = z.strictObject({ title, text: plainText(NOTE_LIMITS.textChars) }).partial();
export type NoteChange = z.infer<typeof noteChangeSchema>;

export const noteQuerySchema = z.object({
  search: plainText(NOTE_LIMITS.searchChars)
    .optional()
    .describe('Every word must occur in the title or the text, whatever its case, accents or Chinese script'),
  limit: z.coerce.number().int().min(1).max(NOTE_LIMITS.pageNotes).default(30),
  before: z
    .string()
    .regex(/^-?\d{1,15}\.[\w-]{1,64}$/, 'give the `next` of the page before')
    .optional()
    .describe('The `next` of the page before'),
});
export type NoteQuery = Partial<z.output<typeof noteQuerySchema>>;

/** The latest recording first. */
export const noteListSchema = z.object({ notes: z.array(noteSchema), next: z.string().nullable() });
export type NoteList = z.infer<typeof noteListSchema>;

const NOTE_PATH = `${NOTES_PATH}/:id`;
const params = z.object({ id: noteIdSchema });
/** JSON may spend six bytes on a character. */
const MAX_CHANGE_BYTES = 6 * (NOTE_LIMITS.textChars + NOTE_LIMITS.titleChars + 100);

export const notesApi = {
  list: {
    method: 'GET',
    path: NOTES_PATH,
    summary: 'List or search your notes',
    access: 'data',
    query: noteQuerySchema,
    response: noteListSchema,
  },
  add: {
    method: 'POST',
    path: NOTES_PATH,
    summary: 'Keep a recording as a note, and transcribe it. The key needs the speech scope too',
    access: 'data',
    accepts: { 'multipart/form-data': newNoteSchema.extend({ file: z.file() }) },
    response: noteSchema,
    status: 202,
  },
  write: {
    method: 'POST',
    path: WRITTEN_NOTES_PATH,
    summary: 'Keep text as a note with no recording',
    access: 'data',
    body: writtenNoteSchema,
    maxBodyBytes: MAX_CHANGE_BYTES,
    response: noteSchema,
    status: 201,
  },
  get: {
    method: 'GET',
    path: NOTE_PATH,
    summary: 'Read a note',
    access: 'data',
    params,
    response: noteSchema,
  },
  audio: {
    method: 'GET',
    path: `${NOTE_PATH}/audio`,
    summary: "A note's recording as it was sent, or a range of it",
    access: 'data',
    params,
    produces: ['audio/*'],
  },
  change: {
    method: 'PATCH',
    path: NOTE_PATH,
    summary: "Change a note's title or text",
    access: 'data',
    params,
    body: noteChangeSchema,
    maxBodyBytes: MAX_CHANGE_BYTES,
    response: noteSchema,
  },
  retry: {
    method: 'POST',
    path: `${NOTE_PATH}/retry`,
    summary: 'Transcribe a note that failed. The key needs the speech scope too',
    access: 'data',
    params,
    response: noteSchema,
  },
  remove: {
    method: 'DELETE',
    path: NOTE_PATH,
    summary: 'Delete a note and its recording',
    access: 'data',
    params,
  },
} as const satisfies RouteGroup;
