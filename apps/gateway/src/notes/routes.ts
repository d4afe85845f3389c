import {
  newNoteSchema,
  NOTE_LIMITS,
  noteChangeSchema,
  noteIdSchema,
  noteListSchema,
  noteQuerySchema,
  NOTES_PATH,
  noteSchema,
  validate,
  WRITTEN_NOTES_PATH,
  writtenNoteSchema,
} from '@saywire/protocol';
import { z } from 'zod';
import { blobResponse } from '../storage/blobs/blob-response.js';
import type { BlobStore } from '../storage/blobs/blob-store.js';
import { route, type Route } from '../http/route.js';
import type { RequestSlots } from '../http/request-slots.js';
import { mediaTypeOf } from './audio-format.js';
import { recordingOf, type Notes } from './notes.js';

const NOTE_PATH = `${NOTES_PATH}/:id`;
const params = z.object({ id: noteIdSchema });
/** JSON may spend six bytes on a character. */
const MAX_CHANGE_BYTES = 6 * (NOTE_LIMITS.textChars + NOTE_LIMITS.titleChars + 100);

export const noteRoutes = (notes: Notes, blobs: BlobStore, uploads: RequestSlots): Route[] => [
  route({
    method: 'GET',
    path: NOTES_PATH,
    summary: 'List or search your notes',
    access: 'data',
    query: noteQuerySchema,
    response: noteListSchema,
    handler: ({ principal, query }) => notes.list(principal.user.id, query),
  }),
  route({
    method: 'POST',
    path: NOTES_PATH,
    summary: 'Keep a recording as a note, and transcribe it. The key needs the speech scope too',
    access: 'data',
    accepts: { 'multipart/form-data': newNoteSchema.extend({ file: z.file() }) },
    response: noteSchema,
    status: 202,
    async handler({ principal, request }) {
      const incoming = { userId: principal.user.id, request, maxBytes: NOTE_LIMITS.audioBytes };
      return uploads.receive(incoming, ({ path, fields }) =>
        notes.add(principal, path, validate(newNoteSchema, Object.fromEntries(fields))),
      );
    },
  }),
  route({
    method: 'POST',
    path: WRITTEN_NOTES_PATH,
    summary: 'Keep text as a note with no recording',
    access: 'data',
    body: writtenNoteSchema,
    maxBodyBytes: MAX_CHANGE_BYTES,
    response: noteSchema,
    status: 201,
    handler: ({ principal, body }) => notes.write(principal.user.id, body),
  }),
  route({
    method: 'GET',
    path: NOTE_PATH,
    summary: 'Read a note',
    access: 'data',
    params,
    response: noteSchema,
    handler: ({ principal, params: { id } }) => notes.get({ userId: principal.user.id, id }),
  }),
  route({
    method: 'GET',
    path: `${NOTE_PATH}/audio`,
    summary: "A note's recording as it was sent, or a range of it",
    access: 'data',
    params,
    produces: ['audio/*'],
    async handler({ principal, params: { id }, request }) {
      const { audioKey, audioFormat } = recordingOf(await notes.row({ userId: principal.user.id, id }));
      return blobResponse(blobs, audioKey, request, mediaTypeOf(audioFormat));
    },
  }),
  route({
    method: 'PATCH',
    path: NOTE_PATH,
    summary: "Change a note's title or text",
    access: 'data',
    params,
    body: noteChangeSchema,
    maxBodyBytes: MAX_CHANGE_BYTES,
    response: noteSchema,
    handler: ({ principal, params: { id }, body }) => notes.change({ userId: principal.user.id, id }, body),
  }),
  route({
    method: 'POST',
    path: `${NOTE_PATH}/retry`,
    summary: 'Transcribe a note that failed. The key needs the speech scope too',
    access: 'data',
    params,
    response: noteSchema,
    handler: ({ principal, params: { id } }) => notes.retry(principal, id),
  }),
  route({
    method: 'DELETE',
    path: NOTE_PATH,
    summary: 'Delete a note and its recording',
    access: 'data',
    params,
    handler: async ({ principal, params: { id } }) =>
      notes.remove(await notes.row({ userId: principal.user.id, id })),
  }),
];
