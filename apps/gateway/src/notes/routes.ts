import { api, newNoteSchema, NOTE_LIMITS, SaywireError, validate } from '@saywire/protocol';
import type { Feature } from '../feature.js';
import { route } from '../http/route.js';
import type { Jobs } from '../jobs/jobs.js';
import { jsonFile } from '../storage/stored-kind.js';
import { NOTE, noteJob, Notes } from './notes.js';

export function assembleNotes(jobs: Jobs): Feature {
  const { recordings, speech } = jobs.services;
  const notes = new Notes(jobs);

  const storedNotes = recordings.storedKind('notes', NOTE, async (recording) => {
    const note = await notes.describe(recording);
    const name = `${note.recordedAt.slice(0, 'YYYY-MM-DD'.length)}-${note.id}`;
    // An archive leaves out how far a transcription has got.
    const about = jsonFile(
      `${name}.json`,
      note.state === 'transcribing' ? { ...note, duration: null, error: null } : note,
    );
    return note.hasAudio
      ? [about, recordings.exportAudio(recording, `${name}.${recording.fileFormat}`)]
      : [about];
  });

  const routes = [
    route(api.notes.list, ({ principal, query }) => notes.list(principal.user.id, query)),
    route(api.notes.add, async ({ principal, request }) => {
      const incoming = { userId: principal.user.id, request, maxBytes: NOTE_LIMITS.audioBytes };
      const note = await speech.uploads.receive(incoming, ({ path, fields }) =>
        notes.add(principal, path, validate(newNoteSchema, Object.fromEntries(fields))),
      );
      return notes.describe(note);
    }),
    route(api.notes.write, async ({ principal, body }) =>
      notes.describe(await notes.write(principal.user.id, body)),
    ),
    route(api.notes.get, async ({ principal, params }) =>
      notes.describe(await notes.find(principal, params.id)),
    ),
    route(api.notes.audio, async ({ principal, params, request }) => {
      const note = await notes.find(principal, params.id);
      if (note.fileKey) return recordings.audioResponse(note, request);
      throw new SaywireError('not_found', 'This note was written, and has no recording.');
    }),
    route(api.notes.change, async ({ principal, params, body }) =>
      notes.describe(await notes.change(await notes.find(principal, params.id), body)),
    ),
    route(api.notes.retry, async ({ principal, params }) =>
      notes.describe(await notes.retry(principal, await notes.find(principal, params.id))),
    ),
    route(api.notes.remove, async ({ principal, params }) =>
      recordings.remove((await notes.find(principal, params.id)).id),
    ),
  ];
  return { routes, storedKinds: [storedNotes], jobKinds: [noteJob] };
}
