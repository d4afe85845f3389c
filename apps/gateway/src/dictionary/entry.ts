import {
  DICTIONARY_LIMITS,
  SaywireError,
  type DictionaryChange,
  type DictionaryEntry,
} from '@saywire/protocol';

export type EntryFields = Required<DictionaryChange>;

const oneLine = (text: string): string =>
  text
    .replace(/[\u200b\ufeff]/g, '')
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim()
    .normalize('NFC');

/** Two entries with the same key are the same entry. */
export const entryKey = (text: string): string => oneLine(text).toLowerCase();

/** Applies a change to an entry, or to a new one, and checks that the result makes sense. */
export function changedEntry(old: DictionaryEntry | undefined, change: DictionaryChange): EntryFields {
  const given = change.replacement ?? (change.kind === 'term' ? '' : (old?.replacement ?? ''));
  const replacement = given.replace(/\r\n?/g, '\n').replace(/(?![\n\t])\p{Cc}/gu, '');
  const isLong = replacement.includes('\n') || replacement.length > DICTIONARY_LIMITS.replacementChars;
  const kind =
    change.kind ?? (!replacement ? 'term' : isLong || old?.kind === 'snippet' ? 'snippet' : 'replacement');
  const text = oneLine(change.text ?? old?.text ?? '');
  const refuse = (problem: string): never => {
    throw new SaywireError('bad_message', problem);
  };
  if (!text) refuse('An entry needs some text.');
  if (kind === 'term' && replacement)
    refuse('A term has no replacement. Make it a replacement or a snippet.');
  if (kind !== 'term' && !replacement)
    refuse(`A ${kind} needs the text to write. Give it, or make it a term.`);
  if (kind === 'replacement' && replacement.length > DICTIONARY_LIMITS.replacementChars) {
    refuse(`A replacement may have ${DICTIONARY_LIMITS.replacementChars} characters. Make it a snippet.`);
  }
  return {
    kind,
    text,
    replacement,
    note: oneLine(change.note ?? old?.note ?? ''),
    enabled: change.enabled ?? old?.enabled ?? true,
  };
}
