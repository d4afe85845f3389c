import { stripVTControlCharacters } from 'node:util';
import {
  DICTIONARY_LIMITS,
  newDictionaryEntrySchema,
  SaywireError,
  validate,
  type DictionaryEntry,
  type NewDictionaryEntry,
} from '@saywire/protocol';
import { decodeText } from '@saywire/system';
import { stringify } from 'csv-stringify/sync';
import {
  columnNamed,
  COLUMNS,
  guardCell,
  readSwitch,
  unguardCell,
  type Column,
  type Layout,
} from './columns.js';
import { changedEntry } from './entry.js';
import { readTable, type Row } from './read-table.js';

export interface ImportOptions {
  encoding?: string | undefined;
  /** Such as "text,note", for a file with no header. */
  columns?: string | undefined;
}

/** ZIP (xlsx, ods, numbers) and the older Office container. */
const WORKBOOK_SIGNATURES = ['504b0304', 'd0cf11e0'];

function toEntry({ cells }: Row, layout: Layout): NewDictionaryEntry {
  if (cells.slice(layout.length).some((cell) => cell.trim())) {
    throw new SaywireError(
      'bad_message',
      'It has more cells than there are columns. Put quotation marks around a cell that holds the separator.',
    );
  }
  const cell = (column: Column): string | undefined =>
    unguardCell(cells[layout.indexOf(column)]?.trim() ?? '') || undefined;
  if (!cell('text'))
    throw new SaywireError('bad_message', 'Its "text" cell is empty. Fill it in, or delete the row.');
  const enabled = cell('enabled');
  const entry = validate(newDictionaryEntrySchema, {
    text: cell('text'),
    replacement: cell('replacement'),
    note: cell('note'),
    kind: cell('kind')?.toLowerCase(),
    enabled: enabled && readSwitch(enabled),
  });
  changedEntry(undefined, entry);
  return entry;
}

export function parseDictionaryFile(
  bytes: Buffer,
  { encoding, columns }: ImportOptions = {},
): { entries: NewDictionaryEntry[]; headingLines: number[] } {
  if (WORKBOOK_SIGNATURES.includes(bytes.toString('hex', 0, 4))) {
    throw new SaywireError(
      'unsupported_format',
      'This is a workbook. Save the sheet as "CSV UTF-8" and import that.',
    );
  }
  const given = columns?.split(',').map(columnNamed);
  if (given && !given.includes('text')) {
    throw new SaywireError(
      'bad_message',
      `The columns must include "text". The names are ${COLUMNS.join(', ')}.`,
    );
  }
  const { layout, rows, headingLines } = readTable(
    stripVTControlCharacters(decodeText(bytes, { encoding })).replaceAll('\u00a0', ' '),
    given,
  );
  if (rows.length === 0)
    throw new SaywireError('bad_message', 'The file has no entries. Check that it is the right one.');
  if (rows.length > DICTIONARY_LIMITS.entries) {
    const message = `The file has ${rows.length} entries, and a dictionary holds ${DICTIONARY_LIMITS.entries}. Keep the ones that are misheard.`;
    throw new SaywireError('limit_exceeded', message);
  }
  const entries = rows.map((row) => {
    try {
      return toEntry(row, layout);
    } catch (cause) {
      throw new SaywireError(
        'bad_message',
        `Line ${row.line}: ${SaywireError.from(cause).message} Nothing was imported.`,
      );
    }
  });
  return { entries, headingLines };
}

/** Excel needs the byte-order mark to read UTF-8. Every cell is quoted, whichever separator the reader expects. */
export function formatDictionaryFile(entries: readonly DictionaryEntry[]): string {
  const rows = entries.map(({ text, replacement, note, enabled, kind }) =>
    [text, replacement, note, enabled ? 'yes' : 'no', kind].map(guardCell),
  );
  return stringify([[...COLUMNS], ...rows], { bom: true, quoted: true, record_delimiter: 'windows' });
}
