import { capitalised, Changes, clock, IconButton, timeOfDay } from '@saywire/ui';
import { useState, type ReactNode } from 'react';
import type { HistoryEntry } from '../../control/index.js';
import { useCore } from '../core/hooks.js';
import type { Deliver } from './use-delivery.js';

export function Entry({
  entry,
  deliver,
  onDelete,
}: {
  entry: HistoryEntry;
  deliver: Deliver;
  onDelete(): void;
}): ReactNode {
  const { client } = useCore();
  const [isCompared, setCompared] = useState(false);
  const { id, at, app, mode, durationMs, text, raw } = entry;
  return (
    <article className="entry">
      <div className="entry-head">
        <span>{[timeOfDay(at), app, capitalised(mode), clock(durationMs)].filter(Boolean).join(' · ')}</span>
        {raw !== text && (
          <button
            className="button quiet"
            onClick={() => deliver('copy', (options) => client.reinsert(id, { ...options, raw: true }))}
          >
            Copy as heard
          </button>
        )}
        {raw !== text && (
          <button className="button quiet" aria-pressed={isCompared} onClick={() => setCompared(!isCompared)}>
            Compare
          </button>
        )}
        <IconButton
          icon="copy"
          label="Copy"
          onClick={() => deliver('copy', (options) => client.reinsert(id, options))}
        />
        <IconButton
          icon="insert"
          label="Insert again"
          onClick={() => deliver('insert', (options) => client.reinsert(id, options))}
        />
        <IconButton icon="trash" label="Delete" onClick={onDelete} />
      </div>
      {isCompared ? (
        <Changes before={raw} after={text} />
      ) : (
        <p className="words" dir="auto">
          {text}
        </p>
      )}
    </article>
  );
}
