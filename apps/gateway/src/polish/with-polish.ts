import { polishInputsSchema } from '@saywire/protocol';
import { openLater } from '@saywire/serving';
import type { OwnStart, Wrapper } from '../backends/backend.js';
import { editingLines, withoutWords } from '../dictionary/edited-lines.js';
import type { Principal } from '../http/principal.js';
import type { PolishCalls } from '../quotas/reservation.js';
import { PolishedStream } from './polished-stream.js';
import type { Polisher } from './polisher.js';

/** Leaves out all that is only for polish, so that what is on the user's screen never reaches a back end. */
function forBackend({ polish, editLines, ...asked }: OwnStart): OwnStart {
  const kept = Object.entries(asked).filter(([name]) => !(name in polishInputsSchema.shape));
  const start: OwnStart = { ...Object.fromEntries(kept), type: 'start' };
  if (!start.resume) return start;
  const { text, ...resume } = start.resume;
  return { ...start, resume };
}

/** Adds the dictionaries' hotwords and polishes takes. */
export function withPolish(polisher: Polisher): Wrapper<{ principal: Principal; polishCalls: PolishCalls }> {
  return (backend, { principal, polishCalls }) => ({
    open(start: OwnStart, output) {
      const { polish: mode, context, editLines } = start;
      const prepare = async () => {
        const vocabulary = await polisher.vocabulary(principal, start.dictionary, start.hotwords);
        if (!mode) return { vocabulary };
        return {
          vocabulary,
          session: await polisher.openSession(principal, { ...start, mode }, vocabulary, polishCalls),
        };
      };
      return openLater(prepare(), output, ({ vocabulary, session }) => {
        const nearby = [context?.windowTitle, context?.beforeCursor, context?.afterCursor].join(' ');
        const hotwords = vocabulary.hotwords(nearby);
        const inner = { ...forBackend(start), ...(hotwords.length > 0 && { hotwords }) };
        const mendsNames = session ? mode !== 'raw' && !start.skipRules?.includes('names') : editLines;
        if (mendsNames && hotwords.length > 0 && !start.words) inner.wordsIfFree = true;
        const client = inner.wordsIfFree ? withoutWords(output) : output;
        if (session) return new PolishedStream(session, backend, inner, start.resume?.text, client);
        const tables = editLines ? vocabulary.tables : [];
        return backend.open(inner, tables.length > 0 ? editingLines(client, tables, start) : client);
      });
    },
  });
}
