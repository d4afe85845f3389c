import type { StartMessage } from '@saywire/protocol';
import { openLater } from '@saywire/serving';
import type { SpeechWrapper } from '../speech/speech-service.js';
import { PolishedStream } from './polished-stream.js';
import type { Polisher } from './polisher.js';

/** Adds the dictionaries' hotwords and polishes takes. What is on the user's screen never reaches a speech back end. */
export function withPolish(polisher: Polisher): SpeechWrapper {
  return (backend, { principal, polishCalls }) => ({
    open(
      { polish: mode, context, selection, clipboard, translateTo, skipRules, dictionary, ...start },
      output,
    ) {
      const prepared = polisher.vocabulary(principal, dictionary, start.hotwords).then(async (vocabulary) => {
        const order = mode && { mode, context, selection, clipboard, translateTo, skipRules };
        return { vocabulary, job: order && (await polisher.job(principal, order, vocabulary, polishCalls)) };
      });
      return openLater(prepared, output, ({ vocabulary, job }) => {
        const hotwords = vocabulary.hotwords(
          [context?.windowTitle, context?.beforeCursor, context?.afterCursor].join(' '),
        );
        const inner: StartMessage = { ...start, ...(hotwords.length > 0 && { hotwords }) };
        if (start.resume) {
          const { text, ...resume } = start.resume;
          inner.resume = resume;
        }
        return job
          ? new PolishedStream(job, backend, inner, start.resume?.text, output)
          : backend.open(inner, output);
      });
    },
  });
}
