import { LIMITS, SaywireError, type NamedVoiceprint } from '@saywire/protocol';
import { openLater } from '@saywire/serving';
import type { Wrapper } from '../backends/backend.js';
import type { Principal } from '../http/principal.js';
import type { Database } from '../storage/tables.js';
import { foldName, listVoices, type VoiceRow } from './voice-store.js';

const STALE_ADVICE = 'It may be one that you enrolled: `saywire voices` shows the model of each.';

/** A request's own voiceprint takes the place of an enrolled one with the same name. */
function merge(given: NamedVoiceprint[], enrolled: VoiceRow[]): NamedVoiceprint[] {
  const names = new Set(given.map(({ name }) => foldName(name)));
  const added = enrolled
    .filter(({ foldedName }) => !names.has(foldedName))
    .map(({ id, name, model, vector, seconds }) => ({ id, name, model, vector, seconds }));
  return [...given, ...added].slice(0, LIMITS.voiceprints);
}

/** Only for streams that ask for speakers: plain dictation must not wait for voices, or fail on a stale one. */
export const withVoices =
  (db: Database): Wrapper<{ principal: Principal }> =>
  (inner, { principal }) => ({
    open(start, output) {
      const wantsSpeakers = start.speakers ?? start.speakerCount !== undefined;
      if (!wantsSpeakers) return inner.open(start, output);
      return openLater(listVoices(db, principal.user.id), output, (enrolled) => {
        if (enrolled.length === 0) return inner.open(start, output);
        return inner.open(
          { ...start, voiceprints: merge(start.voiceprints ?? [], enrolled) },
          {
            send: (message) => output.send(message),
            onRoom: () => output.onRoom(),
            onEnd: (error) =>
              output.onEnd(
                error?.code === 'voiceprint_mismatch'
                  ? new SaywireError(error.code, `${error.message} ${STALE_ADVICE}`)
                  : error,
              ),
          },
        );
      });
    },
  });
