import type { DictionaryEntry } from '@saywire/protocol';
import { useState, type ReactNode } from 'react';
import { Card, Row } from '../layout.js';

const PAGE_SIZE = 100;

export function Entries({
  title,
  entries,
  actions,
}: {
  title: string;
  entries: DictionaryEntry[];
  actions?(entry: DictionaryEntry): ReactNode;
}): ReactNode {
  const [shown, setShown] = useState(PAGE_SIZE);
  if (entries.length === 0) return null;
  return (
    <Card title={title}>
      {entries.slice(0, shown).map((entry) => {
        const about = [
          !entry.enabled && 'Not in use',
          entry.kind !== 'term' && `→ ${entry.replacement || '(nothing)'}`,
          entry.note,
        ]
          .filter(Boolean)
          .join(' · ');
        return (
          <Row key={entry.id} label={entry.text} hint={about && <span className="clipped">{about}</span>}>
            {actions?.(entry)}
          </Row>
        );
      })}
      {entries.length > shown && (
        <div className="more">
          <button className="button quiet" onClick={() => setShown(shown + PAGE_SIZE)}>
            Show more of {entries.length.toLocaleString()}
          </button>
        </div>
      )}
    </Card>
  );
}
