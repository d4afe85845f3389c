import { openLater } from '@saywire/serving';
import { editingLines, withoutWords } from '../dictionary/edited-lines.js';
import type { OwnStart } from '../backends/own-options.js';
import { PolishedStream } from './polished-stream.js';
import type { Polisher } from './polisher.js';
import type { Wrapper } from '../backends/backend.js';
import type { Principal } from '../http/principal.js';
import type { PolishCalls } from '../quotas/reservation.js';

/** Adds the dictionaries' hotwords and polishes takes. What is on the user's screen never reaches a speech back end. */
export function withPolish(polisher: Polisher): Wrapper<{ principal: Principal; polishCalls: PolishCalls }> {
  return (backend, { principal, polishCalls }) => ({
    open(
      {
        polish: mode,
        context,
        selection,
        clipboard,
        translateTo,
        skipRules,
        dictionary,
        editLines,
        ...start
      }: OwnStart,
      output,
    ) {
      const prepared = polisher.vocabulary(principal, dictionary, start.hotwords).then(async (vocabulary) => {
        const order = mode && { mode, context, selection, clipboard, translateTo, skipRules };
        return {
          vocabulary,
          session: order && (await polisher.openSession(principal, order, vocabulary, polishCalls)),
        };
      });
      return openLater(prepared, output, ({ vocabulary, session }) => {
        const hotwords = vocabulary.hotwords(
          [context?.windowTitle, context?.beforeCursor, context?.afterCursor].join(' '),
        );
        const inner: OwnStart = { ...start, ...(hotwords.length > 0 && { hotwords }) };
        const mendsNames = session ? mode !== 'raw' && !skipRules?.includes('names') : editLines;
        if (mendsNames && hotwords.length > 0 && !start.words) inner.wordsIfFree = true;
        if (start.resume) {
          const { text, ...resume } = start.resume;
          inner.resume = resume;
        }
        const client = inner.wordsIfFree ? withoutWords(output) : output;
        if (session) return new PolishedStream(session, backend, inner, start.resume?.text, client);
        const tables = editLines ? vocabulary.tables : [];
        return backend.open(inner, tables.length > 0 ? editingLines(client, tables, start) : client);
      });
    },
  });
}
