import { api, newNoteSchema, NOTE_LIMITS, validate } from '@saywire/protocol';
import { blobResponse } from '../storage/blobs/blob-response.js';
import type { BlobStore } from '../storage/blobs/blob-store.js';
import { route, type Route } from '../http/route.js';
import type { RequestSlots } from '../http/request-slots.js';
import { mediaTypeOf } from './audio-format.js';
import { recordingOf, type Notes } from './notes.js';

export const noteRoutes = (notes: Notes, blobs: BlobStore, uploads: RequestSlots): Route[] => [
  route(api.notes.list, ({ principal, query }) => notes.list(principal.user.id, query)),
  route(api.notes.add, async ({ principal, request }) => {
    const incoming = { userId: principal.user.id, request, maxBytes: NOTE_LIMITS.audioBytes };
    return uploads.receive(incoming, ({ path, fields }) =>
      notes.add(principal, path, validate(newNoteSchema, Object.fromEntries(fields))),
    );
  }),
  route(api.notes.write, ({ principal, body }) => notes.write(principal.user.id, body)),
  route(api.notes.get, ({ principal, params: { id } }) => notes.get({ userId: principal.user.id, id })),
  route(api.notes.audio, async ({ principal, params: { id }, request }) => {
    const { audioKey, audioFormat } = recordingOf(await notes.row({ userId: principal.user.id, id }));
    return blobResponse(blobs, audioKey, request, mediaTypeOf(audioFormat));
  }),
  route(api.notes.change, ({ principal, params: { id }, body }) =>
    notes.change({ userId: principal.user.id, id }, body),
  ),
  route(api.notes.retry, ({ principal, params: { id } }) => notes.retry(principal, id)),
  route(api.notes.remove, async ({ principal, params: { id } }) =>
    notes.remove(await notes.row({ userId: principal.user.id, id })),
  ),
];
