import type { ReactNode } from 'react';
import type { PagedData } from './data.js';
import { ErrorNotice } from './layout.js';
import { useAttempt } from './use-attempt.js';

/** The button at the end of a list that has more pages. */
export function ShowMore({ of: { loadMore }, label }: { of: PagedData<unknown>; label: string }): ReactNode {
  const { problem, run } = useAttempt();
  return (
    loadMore && (
      <>
        <ErrorNotice message={problem} />
        <div className="more">
          <button className="button" onClick={() => run(loadMore)}>
            {label}
          </button>
        </div>
      </>
    )
  );
}
