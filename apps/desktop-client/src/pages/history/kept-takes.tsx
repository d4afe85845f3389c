import {
  Card,
  clock,
  dayOf,
  download,
  ErrorNotice,
  Icon,
  IconButton,
  timeOfDay,
  useAttempt,
  useData,
  useDialog,
} from '@saywire/ui';
import type { ReactNode } from 'react';
import type { KeptTake } from '../../control/index.js';
import { CHANGED_BY_TAKES } from '../core/core-store.js';
import { useCore } from '../core/hooks.js';
import type { Deliver } from './use-delivery.js';

export function KeptTakes({ deliver }: { deliver: Deliver }): ReactNode {
  const { client, status } = useCore();
  const kept = useData([CHANGED_BY_TAKES, 'kept', status.keptTakes], client.keptTakes);
  const { problem, run } = useAttempt();
  const [dialog, ask] = useDialog();
  const save = async ({ id, at }: KeptTake): Promise<void> =>
    download(`saywire-${at.slice(0, 19).replaceAll(':', '-')}.wav`, await client.keptAudio(id));
  const discard = ({ id }: KeptTake): void =>
    ask({
      title: 'Delete this recording?',
      action: 'Delete',
      danger: true,
      body: <p>Its text was never delivered, and it cannot be brought back.</p>,
      submit: () => client.discardKept(id).then(kept.reload),
    });
  return (
    <>
      <ErrorNotice message={problem ?? kept.problem} />
      {Boolean(kept.value?.length) && (
        <Card title="Not delivered">
          {kept.value!.map((take) => (
            <article className="entry" key={take.id}>
              <div className="entry-head">
                <span>
                  {dayOf(take.at)}, {timeOfDay(take.at)} · {clock(take.durationMs)}
                </span>
                <button
                  className="button"
                  onClick={() => deliver('copy', (options) => client.retryKept(take.id, options))}
                >
                  Retry and copy
                </button>
                <button className="button quiet" onClick={() => run(() => save(take))}>
                  <Icon name="download" />
                  Save audio
                </button>
                <IconButton icon="trash" label="Delete the recording" onClick={() => discard(take)} />
              </div>
              {take.text && (
                <p className="words" dir="auto">
                  {take.text}
                </p>
              )}
              <p className="field-problem">{take.reason}</p>
            </article>
          ))}
        </Card>
      )}
      {dialog}
    </>
  );
}
