import { useDictation } from '@saywire/client/react';
import { ErrorNotice, FormText, Icon, LiveText } from '@saywire/ui';
import { useEffect, useRef, type ReactNode } from 'react';
import { hasUndeliveredAudio } from '../dictate/dictation-notice.js';
import { useLanguage, useSkippedRules } from '../dictate/use-choices.js';
import { useTakesAtCaret } from '../dictate/use-takes-at-caret.js';
import { useConsole } from '../frame/console-context.js';

/** A note's text while it is edited, with a button that dictates at the caret. */
export function NoteText({ text }: { text: string }): ReactNode {
  const dictation = useDictation(useConsole().client);
  const { phase, takes, error } = dictation;
  const [language] = useLanguage();
  const [skipRules] = useSkippedRules();
  const field = useRef<HTMLTextAreaElement>(null);
  const taken = useRef(0);
  const swapForRaw = useTakesAtCaret(dictation, field, { taken, fits: !skipRules.includes('cursor') });
  const idle = phase === 'idle';
  useEffect(() => field.current!.setSelectionRange(text.length, text.length), [text]);
  useEffect(() => {
    // Saving now would lose the words that are still on their way.
    field.current!.setCustomValidity(idle ? '' : 'Stop dictating first.');
  }, [idle]);
  const options = { language, polish: 'clean', skipRules, wholeTake: true };
  return (
    <>
      <FormText name="text" label="Text" defaultValue={text} rows={10} ref={field} />
      <div role="log" aria-label="Transcript" hidden={idle}>
        {!idle && <LiveText lines={takes.at(-1)?.lines ?? []} />}
      </div>
      <ErrorNotice message={error?.message} />
      <div className="actions" data-phase={phase}>
        <button
          type="button"
          className="button"
          disabled={!isSecureContext}
          onClick={idle ? () => dictation.start(options) : dictation.stop}
        >
          <Icon name={idle ? 'microphone' : 'stop'} />
          {idle ? 'Dictate at the cursor' : 'Stop'}
        </button>
        {idle && hasUndeliveredAudio(error) && (
          <button type="button" className="button" onClick={() => dictation.retry()}>
            Send again
          </button>
        )}
        {idle && swapForRaw && (
          <button type="button" className="button" onClick={swapForRaw}>
            Use as heard
          </button>
        )}
      </div>
    </>
  );
}
