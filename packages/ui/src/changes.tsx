import { useMemo, type ReactNode } from 'react';
import { markChanges, type Piece } from './mark-changes.js';

interface Props {
  before: string;
  after: string;
  labels?: readonly [string, string];
}

function Side({ label, pieces, Mark }: { label: string; pieces: Piece[]; Mark: 'del' | 'ins' }): ReactNode {
  return (
    <div>
      <dt>{label}</dt>
      <dd dir="auto">
        {pieces.map(({ text, changed }, index) => (changed ? <Mark key={index}>{text}</Mark> : text))}
      </dd>
    </div>
  );
}

/** Two versions of a text side by side, with the changes marked. */
export function Changes({ before, after, labels = ['As heard', 'Polished'] }: Props): ReactNode {
  const marked = useMemo(() => markChanges(before, after), [before, after]);
  return (
    <dl className="changes">
      <Side label={labels[0]} pieces={marked.before} Mark="del" />
      <Side label={labels[1]} pieces={marked.after} Mark="ins" />
    </dl>
  );
}
