import type { DictionaryEntry, NewDictionaryEntry } from '@saywire/protocol';
import type { ReactNode } from 'react';
import { FormSelect, FormText } from '../form-fields.js';

export function EntryForm({ isSnippet, entry }: { isSnippet: boolean; entry?: DictionaryEntry }): ReactNode {
  return (
    <>
      <FormText
        name="text"
        required
        label={isSnippet ? 'When I say' : 'Word or phrase'}
        defaultValue={entry?.text}
      />
      {isSnippet ? (
        <FormText name="replacement" required rows={5} label="Write" defaultValue={entry?.replacement} />
      ) : (
        <FormText
          name="replacement"
          label="Write it as"
          hint="Optional. Fill this in to correct something that is misheard."
          defaultValue={entry?.replacement}
        />
      )}
      <FormText name="note" label="Note" defaultValue={entry?.note} />
      {entry && (
        <FormSelect
          name="enabled"
          label="In use"
          defaultValue={String(entry.enabled)}
          options={[
            ['true', 'Yes'],
            ['false', 'No'],
          ]}
        />
      )}
    </>
  );
}

export function readEntry(
  text: (name: string) => string,
  isSnippet: boolean,
  before?: DictionaryEntry,
): NewDictionaryEntry {
  const replacement = text('replacement');
  // A replacement by nothing removes the words, and must not turn into a term when only its note is edited.
  const replaces = replacement || (before?.kind === 'replacement' && !before.replacement);
  return {
    kind: isSnippet ? 'snippet' : replaces ? 'replacement' : 'term',
    text: text('text'),
    replacement,
    note: text('note'),
    enabled: text('enabled') !== 'false',
  };
}
