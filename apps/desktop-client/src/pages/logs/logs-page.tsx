import { Card, download, Empty, ErrorNotice, Heading, Icon, Search, useData } from '@saywire/ui';
import { useState, type ReactNode } from 'react';
import type { LogEntry } from '../../control/index.js';
import { READ_WITH_STATUS } from '../core/core-store.js';
import { useCore } from '../core/hooks.js';

const SHOWN = 500;

const detailsOf = ({ time, level, msg, name, pid, hostname, ...rest }: LogEntry): string =>
  Object.entries(rest)
    .map(([key, value]) => `${key}=${typeof value === 'string' ? value : JSON.stringify(value)}`)
    .join(' ');

export function LogsPage(): ReactNode {
  const { client } = useCore();
  const { value, problem, reload } = useData([READ_WITH_STATUS, 'logs'], () => client.logs(SHOWN));
  const [search, setSearch] = useState('');
  const [onlyProblems, setOnlyProblems] = useState(false);
  const all = value?.entries ?? [];
  const entries = all
    .filter(({ level }) => !onlyProblems || ['warn', 'error', 'fatal'].includes(level))
    .filter((entry) => `${entry.msg} ${detailsOf(entry)}`.toLowerCase().includes(search.trim().toLowerCase()))
    .reverse();
  const save = (): void =>
    download('saywire.log', new Blob(all.map((entry) => `${JSON.stringify(entry)}\n`)));
  return (
    <>
      <Heading title="Logs" lead="What Saywire has done, newest first. Your words and keys are never logged.">
        <button className="button" onClick={reload}>
          Refresh
        </button>
        <button className="button" disabled={all.length === 0} onClick={save}>
          <Icon name="download" />
          Save
        </button>
      </Heading>
      <div className="actions">
        <Search label="Search logs" value={search} onChange={setSearch} />
        <button className="button" aria-pressed={onlyProblems} onClick={() => setOnlyProblems(!onlyProblems)}>
          Only problems
        </button>
      </div>
      <ErrorNotice message={problem} />
      {value && (
        <Card>
          {entries.length === 0 ? (
            <Empty icon="list" title="Nothing to show">
              {all.length > 0 ? 'No entry matches.' : 'Nothing has been logged yet.'}
            </Empty>
          ) : (
            <ol className="log" aria-label="Log entries">
              {entries.map((entry, index) => (
                <li key={index} data-level={entry.level}>
                  <time dateTime={entry.time}>
                    {new Date(entry.time).toLocaleString([], {
                      dateStyle: 'short',
                      timeStyle: 'medium',
                      hourCycle: 'h23',
                    })}
                  </time>
                  <b>{entry.level}</b>
                  <span>
                    {entry.msg} <small>{detailsOf(entry)}</small>
                  </span>
                </li>
              ))}
            </ol>
          )}
        </Card>
      )}
      {value && <p className="field-hint">The whole log is in {value.file}</p>}
    </>
  );
}
