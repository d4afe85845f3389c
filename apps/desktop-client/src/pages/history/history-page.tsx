import {
  byDay,
  Card,
  download,
  Empty,
  ErrorNotice,
  Heading,
  Icon,
  Search,
  useAttempt,
  useData,
  useDialog,
} from '@saywire/ui';
import { useState, type ReactNode } from 'react';
import type { HistoryEntry } from '../../control/index.js';
import { CHANGED_BY_TAKES } from '../core/core-store.js';
import { useCore } from '../core/hooks.js';
import { Entry } from './history-entry.js';
import { HistoryOptions } from './history-options.js';
import { KeptTakes } from './kept-takes.js';
import { useDelivery } from './use-delivery.js';

const PAGE_SIZE = 50;

export function HistoryPage(): ReactNode {
  const { client, settings } = useCore();
  const { enabled, retentionDays } = settings.values.history;
  const [{ search, offset }, setQuery] = useState({ search: '', offset: 0 });
  const [showsOptions, setShowsOptions] = useState(false);
  const page = useData([CHANGED_BY_TAKES, 'history', search, offset, retentionDays], () =>
    client.history({ search, offset, limit: PAGE_SIZE }),
  );
  const { problem, run } = useAttempt();
  const [toast, deliver] = useDelivery();
  const [dialog, ask] = useDialog();
  const { entries = [], total = 0 } = page.value ?? {};

  function turnTo(start: number): void {
    setQuery({ search, offset: start });
    scrollTo(0, 0);
  }
  const remove = ({ id, text }: HistoryEntry): void =>
    ask({
      title: 'Delete this take?',
      action: 'Delete',
      danger: true,
      body: (
        <p className="clipped" dir="auto">
          {text}
        </p>
      ),
      submit: () =>
        client
          .deleteHistory(id)
          .then(() => (entries.length === 1 && offset > 0 ? turnTo(offset - PAGE_SIZE) : page.reload())),
    });
  const exportFile = async (): Promise<void> =>
    download('saywire-history.csv', await client.exportHistory(search));

  return (
    <>
      <Heading
        title="History"
        lead={
          enabled
            ? `Text only, kept on this computer for ${retentionDays} ${retentionDays === 1 ? 'day' : 'days'}.`
            : 'History is off. New takes are not stored.'
        }
      >
        <button
          className="button"
          aria-expanded={showsOptions}
          onClick={() => setShowsOptions(!showsOptions)}
        >
          <Icon name="sliders" />
          Options
        </button>
      </Heading>
      {showsOptions && <HistoryOptions onCleared={() => (turnTo(0), page.reload())} />}
      <KeptTakes deliver={deliver} />
      <div className="actions">
        <Search
          label="Search history"
          value={search}
          onChange={(text) => setQuery({ search: text, offset: 0 })}
        />
        <button className="button" disabled={total === 0} onClick={() => run(exportFile)}>
          <Icon name="download" />
          Export CSV
        </button>
      </div>
      <ErrorNotice message={problem ?? page.problem} />
      {byDay(entries, ({ at }) => at).map(([day, ofDay]) => (
        <Card key={day} title={day}>
          {ofDay.map((entry) => (
            <Entry key={entry.id} entry={entry} deliver={deliver} onDelete={() => remove(entry)} />
          ))}
        </Card>
      ))}
      {page.value && total === 0 && (
        <Card>
          <Empty icon="clock" title={search ? 'Nothing matches' : 'Nothing here yet'}>
            {search
              ? 'Try fewer words.'
              : enabled
                ? 'What you dictate in any app appears here.'
                : 'Turn the history on under Options.'}
          </Empty>
        </Card>
      )}
      {(total > PAGE_SIZE || offset > 0) && (
        <div className="pager">
          <button className="button" disabled={offset === 0} onClick={() => turnTo(offset - PAGE_SIZE)}>
            Newer
          </button>
          {offset + 1} to {offset + entries.length} of {total.toLocaleString()}
          <button
            className="button"
            disabled={offset + PAGE_SIZE >= total}
            onClick={() => turnTo(offset + PAGE_SIZE)}
          >
            Older
          </button>
        </div>
      )}
      {toast}
      {dialog}
    </>
  );
}
