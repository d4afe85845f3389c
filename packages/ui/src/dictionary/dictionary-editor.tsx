import {
  DICTIONARY_LIMITS,
  type DictionaryChange,
  type DictionaryEntry,
  type DictionaryImport,
  type DictionaryScope,
  type NewDictionaryEntry,
} from '@saywire/protocol';
import { useRef, useState, type ReactNode } from 'react';
import { useData, useKeyOf } from '../data.js';
import { download } from '../download.js';
import { Icon } from '../icon.js';
import { Card, Empty, Heading, IconButton, Loading, ErrorNotice, Search } from '../layout.js';
import { Notice } from '../notice.js';
import { useAttempt } from '../use-attempt.js';
import { useDialog } from '../use-dialog.js';
import { Entries } from './entries.js';
import { EntryForm, readEntry } from './entry-form.js';

const WORDING = {
  words: {
    title: { personal: 'Dictionary', team: 'Team dictionary' },
    lead: 'Names and jargon that Saywire should know, and corrections for what it mishears.',
    noun: 'word',
    icon: 'book',
    example: 'Add the names of your colleagues and products first.',
  },
  snippets: {
    title: { personal: 'Snippets', team: 'Team snippets' },
    lead: 'Say a short phrase, and get a longer text.',
    noun: 'snippet',
    icon: 'snippet',
    example: 'Say "my signature", for one, and have the whole of it written.',
  },
} as const;

/** As the SDK has it. */
interface Dictionary {
  list(): Promise<DictionaryEntry[]>;
  add(entry: NewDictionaryEntry): Promise<unknown>;
  change(id: string, change: DictionaryChange): Promise<unknown>;
  remove(id: string): Promise<void>;
  import(file: Blob): Promise<DictionaryImport>;
  export(): Promise<string>;
}

interface Props {
  client: { dictionary(scope: DictionaryScope): Dictionary };
  shows: keyof typeof WORDING;
  /** A personal dictionary has the team's entries below it, to read. */
  scope?: DictionaryScope;
  /** The entries are loaded again when this changes. */
  source?: unknown;
}

export function DictionaryEditor({ client, shows, scope = 'personal', source }: Props): ReactNode {
  const { title, lead, noun, icon, example } = WORDING[shows];
  const isSnippet = shows === 'snippets';
  const dictionary = client.dictionary(scope);
  const key = ['dictionary', useKeyOf([scope, source])];
  const own = useData([...key, 'own'], () => dictionary.list());
  const team = useData([...key, 'team'], async () =>
    scope === 'team' ? [] : client.dictionary('team').list(),
  );
  const [search, setSearch] = useState('');
  const [imported, setImported] = useState<string>();
  const { problem, run } = useAttempt();
  const [dialog, ask] = useDialog();
  const picker = useRef<HTMLInputElement>(null);

  const wanted = search.trim().toLowerCase();
  const [mine, theirs] = [own, team].map(({ value = [] }) =>
    value.filter(
      ({ kind, text, replacement, note }) =>
        (kind === 'snippet') === isSnippet &&
        `${text}\n${replacement}\n${note}`.toLowerCase().includes(wanted),
    ),
  ) as [DictionaryEntry[], DictionaryEntry[]];

  const edit = (entry?: DictionaryEntry): void =>
    ask({
      title: `${entry ? 'Edit' : 'New'} ${noun}`,
      action: 'Save',
      body: <EntryForm isSnippet={isSnippet} entry={entry} />,
      submit(text) {
        const fields = readEntry(text, isSnippet, entry);
        // The server would take it as a change to that entry.
        const twin = own.value?.find(
          (other) => other.text.toLowerCase() === fields.text.trim().toLowerCase(),
        );
        if (twin && !entry)
          throw new Error(
            `You have this already, under ${WORDING[twin.kind === 'snippet' ? 'snippets' : 'words'].title[scope]}. Edit it there.`,
          );
        return (entry ? dictionary.change(entry.id, fields) : dictionary.add(fields)).then(own.reload);
      },
    });
  const remove = ({ id, text }: DictionaryEntry): void =>
    ask({
      title: `Delete this ${noun}?`,
      action: 'Delete',
      danger: true,
      body: <p dir="auto">{text}</p>,
      submit: () => dictionary.remove(id).then(own.reload),
    });

  async function importFile(input: HTMLInputElement): Promise<void> {
    const file = input.files?.[0];
    input.value = '';
    setImported(undefined);
    if (!file) return;
    if (file.size > DICTIONARY_LIMITS.fileBytes)
      throw new Error(`That file is over ${DICTIONARY_LIMITS.fileBytes / 1e6} MB. Split it and try again.`);
    const { added, updated, unchanged } = await dictionary.import(file);
    setImported(`${added} added, ${updated} changed, ${unchanged} already there.`);
    own.reload();
  }
  const exportFile = async (): Promise<void> =>
    download('saywire-dictionary.csv', new Blob([await dictionary.export()], { type: 'text/csv' }));

  return (
    <>
      <Heading
        title={title[scope]}
        lead={scope === 'team' ? `Everyone on this server gets these ${noun}s, beside their own.` : lead}
      >
        <button className="button primary" onClick={() => edit()}>
          <Icon name="plus" />
          New {noun}
        </button>
      </Heading>
      <div className="actions">
        <Search label={`Search ${noun}s`} value={search} onChange={setSearch} />
        <input
          ref={picker}
          type="file"
          hidden
          accept=".csv,.tsv,.txt"
          onChange={({ target }) => run(() => importFile(target))}
        />
        <button className="button" onClick={() => picker.current!.click()}>
          Import
        </button>
        <button className="button" disabled={!own.value?.length} onClick={() => run(exportFile)}>
          Export
        </button>
      </div>
      <ErrorNotice message={problem ?? own.problem} />
      {!own.value && !own.problem && <Loading />}
      {imported && (
        <Notice tone="info" title="Imported">
          {imported}
        </Notice>
      )}
      <Entries
        title={scope === 'team' ? 'For everyone' : 'Yours'}
        entries={mine}
        actions={(entry) => (
          <>
            <IconButton icon="pen" label={`Edit ${entry.text}`} onClick={() => edit(entry)} />
            <IconButton icon="trash" label={`Delete ${entry.text}`} onClick={() => remove(entry)} />
          </>
        )}
      />
      <Entries title="From your team" entries={theirs} />
      {own.value && mine.length + theirs.length === 0 && (
        <Card>
          <Empty icon={icon} title={wanted ? 'Nothing matches' : `No ${noun}s yet`}>
            {wanted ? 'Try another spelling.' : example}
          </Empty>
        </Card>
      )}
      {dialog}
    </>
  );
}
