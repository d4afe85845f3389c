import {
  MEETING_LIMITS,
  speakerLabel,
  type LineChange,
  type MeetingLine,
  type Speaker,
} from '@saywire/protocol';
import { Dropdown, Icon, useAttempt } from '@saywire/ui';
import { useState, type ReactNode } from 'react';
import { useConsole } from '../../frame/console-context.js';
import type { Correction } from './corrections.js';

interface Props {
  line: MeetingLine;
  speakers: readonly Speaker[];
  onSave(change: LineChange): Promise<void>;
  onCancel(): void;
}

const InlineError = ({ problem }: { problem: string | undefined }): ReactNode =>
  problem && (
    <p className="field-problem" role="alert">
      {problem}
    </p>
  );

export function LineEditor({ line, speakers, onSave, onCancel }: Props): ReactNode {
  const [text, setText] = useState(line.text);
  const [speakerId, setSpeakerId] = useState(line.speaker?.id);
  const { problem, run } = useAttempt();
  return (
    <form
      className="line-editor"
      onKeyDown={(event) => event.key === 'Escape' && onCancel()}
      onSubmit={(event) => {
        event.preventDefault();
        run(() => onSave({ text: text.replace(/\s+/g, ' '), speakerId }));
      }}
    >
      <textarea
        className="input"
        aria-label="Text"
        dir="auto"
        lang={line.language}
        rows={3}
        required
        autoFocus
        maxLength={MEETING_LIMITS.lineChars}
        value={text}
        onChange={(event) => setText(event.target.value)}
        onKeyDown={(event) => {
          if (event.key !== 'Enter' || event.nativeEvent.isComposing) return;
          event.preventDefault();
          event.currentTarget.form!.requestSubmit();
        }}
      />
      <InlineError problem={problem} />
      <div className="actions">
        {speakers.length > 0 && (
          <Dropdown
            aria-label="Speaker"
            value={speakerId ?? ''}
            onChange={({ target }) => setSpeakerId(target.value || undefined)}
          >
            {!line.speaker && <option value="">No speaker</option>}
            {speakers.map((speaker) => (
              <option key={speaker.id} value={speaker.id}>
                {speakerLabel(speaker)}
              </option>
            ))}
          </Dropdown>
        )}
        <button type="button" className="button quiet" onClick={onCancel}>
          Cancel
        </button>
        <button className="button primary">Save</button>
      </div>
    </form>
  );
}

/** It is added as a term, which recognition favours. A replacement would also rewrite the word where it is right. */
export function DictionaryOffer({ correction: { heard, right } }: { correction: Correction }): ReactNode {
  const { client } = useConsole();
  const [isAdded, setAdded] = useState(false);
  const { problem, run } = useAttempt();
  const add = (): void =>
    run(async () => {
      await client.dictionary().add({ text: right, enabled: true });
      setAdded(true);
    });
  return (
    <>
      <button
        className="button offer"
        title={`It was heard as “${heard}”`}
        aria-live="polite"
        onClick={isAdded ? undefined : add}
      >
        <Icon name={isAdded ? 'check' : 'book'} />
        {isAdded ? `“${right}” is in your dictionary` : `Add “${right}” to the dictionary`}
      </button>
      <InlineError problem={problem} />
    </>
  );
}
