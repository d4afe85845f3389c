import type { Take } from '@saywire/client/react';
import { CopyButton, Heading, Icon } from '@saywire/ui';
import { useEffect, useRef, type ReactNode } from 'react';
import { useConsole } from '../frame/console-context.js';
import { useRemembered } from '../frame/remembered.js';
import { ChoiceSelects } from './choice-selects.js';
import { useDraft, useSharedDictation } from './dictation-context.js';
import { hasUndeliveredAudio, DictationNotice } from './dictation-notice.js';
import { DraftEditor } from './draft-editor.js';
import { RecorderBar } from './recorder-bar.js';
import { sample } from './sample.js';
import { duration, StageTimes } from './stage-times.js';
import { TranscriptView, wasPolished } from './transcript-view.js';
import { useChoices } from './use-choices.js';
import { useHoldToTalk } from './use-hold-to-talk.js';
import { wordsOf } from './use-takes-at-caret.js';

const paragraphs = (texts: string[]): string => texts.filter(Boolean).join('\n\n');

function Outcome({ take }: { take: Take | undefined }): ReactNode {
  if (take?.waitMs === undefined) return null;
  if (take.lines.length === 0) return 'No speech heard';
  return (
    <>
      <strong>{duration(take.waitMs)}</strong> from release to text
    </>
  );
}

export function DictatePage(): ReactNode {
  const { server } = useConsole();
  const dictation = useSharedDictation();
  const { phase, takes, stop } = dictation;
  const draft = useDraft();
  const isEditing = draft.text !== undefined;
  const text = draft.text ?? dictation.text;
  const idle = phase === 'idle';
  const choices = useChoices(!idle);
  const [comparing, setComparing] = useRemembered('compare', 'on');
  const compares = comparing === 'on';
  const page = useRef<HTMLDivElement>(null);
  const canStart = idle && server.state === 'ready';
  const canRecord = canStart && isSecureContext;
  const last = idle ? takes.at(-1) : undefined;

  const record = (): boolean => {
    if (canRecord) dictation.start(choices.options);
    return canRecord;
  };
  const edit = (): void => {
    draft.taken.current = takes.length;
    draft.setText(paragraphs(takes.map((take) => wordsOf(take).text)));
  };
  const clear = (): void => {
    dictation.clear();
    draft.setText(undefined);
  };
  useHoldToTalk({ onPress: record, onRelease: stop, onEscape: dictation.cancel });
  // The microphone is never left open where nothing shows it.
  useEffect(() => () => void stop().catch(reportError), [stop]);

  return (
    <div
      className="dictate"
      ref={page}
      tabIndex={-1}
      // After a click, Space must talk instead of pressing the same button again.
      onClick={({ target, detail }) => {
        const isElsewhere = document.activeElement?.closest('textarea, dialog');
        if (detail > 0 && (target as Element).closest('button') && !isElsewhere)
          page.current?.focus({ preventScroll: true });
      }}
    >
      <Heading title="Dictate">
        <button className="button quiet" disabled={!idle || !(text || isEditing)} onClick={clear}>
          Clear
        </button>
        {!isEditing && (
          <button className="button quiet" disabled={!idle} onClick={edit}>
            Edit
          </button>
        )}
        <CopyButton text={text} />
      </Heading>
      <DictationNotice
        dictation={dictation}
        model={choices.model}
        onRetry={() => dictation.retry(choices.options)}
      />
      <div className="sheet">
        <div className="toolbar">
          <ChoiceSelects choices={choices} disabled={!idle} />
          <span className="toolbar-end">
            {takes.some(wasPolished) && (
              <CopyButton
                label="Copy as heard"
                text={paragraphs(takes.map((take) => take.result?.raw ?? wordsOf(take).text))}
              />
            )}
            {takes.some(wasPolished) && !isEditing && (
              <button
                className="button quiet"
                aria-pressed={compares}
                onClick={() => setComparing(compares ? 'off' : 'on')}
              >
                Show changes
              </button>
            )}
          </span>
        </div>
        <div className="page">
          {isEditing ? (
            <DraftEditor fits={!choices.skipRules.includes('cursor')} />
          ) : (
            <TranscriptView takes={takes} compares={compares} />
          )}
          {!text &&
            !isEditing &&
            idle &&
            !takes.some(wasPolished) &&
            !hasUndeliveredAudio(dictation.error) && (
              <div className="welcome">
                <h2>Say it, and it’s written.</h2>
                <p>Your words appear as you speak, transcribed on your own server.</p>
                {/* The sample is in English, whatever the speaker's own language. */}
                <button
                  className="button"
                  disabled={!canStart}
                  onClick={() => dictation.start({ ...choices.options, language: 'en', source: sample })}
                >
                  <Icon name="play" />
                  Try the sample
                </button>
              </div>
            )}
          {!text && !isEditing && !idle && (
            <p className="placeholder">{phase === 'starting' ? 'Waiting for sound…' : 'Listening…'}</p>
          )}
        </div>
        <StageTimes take={last} />
        <RecorderBar state={dictation} canRecord={canRecord} onRecord={record} onStop={stop}>
          <Outcome take={last} />
        </RecorderBar>
      </div>
      <p className="keys">
        <span>
          Hold <kbd>Space</kbd> to talk
        </span>
        <span>
          <kbd>Esc</kbd> discards the recording
        </span>
      </p>
    </div>
  );
}
