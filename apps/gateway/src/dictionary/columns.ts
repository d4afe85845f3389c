import { SaywireError } from '@saywire/protocol';

export const COLUMNS = ['text', 'replacement', 'note', 'enabled', 'kind'] as const;
export type Column = (typeof COLUMNS)[number];
/** Undefined marks a column that is passed over. */
export type Layout = (Column | undefined)[];

const HEADERS: Record<Column, RegExp> = {
  text: /^(?:text|terms?|words?|hotwords?|phrases?|entry|spoken|heard|from|find|trigger|original|begriff|wort|terme|término|词|术语)$/,
  replacement:
    /^(?:replacements?|replace|replacewith|written|to|expansion|snippet|correction|ersetzung|替换)$/,
  note: /^(?:notes?|comments?|description|meaning|definition|notiz|bemerkung|nota|备注)$/,
  enabled: /^(?:enabled|active|on|onoff|aktiv|actif|启用)$/,
  kind: /^kind$/,
};

export const columnNamed = (header: string): Column | undefined =>
  COLUMNS.find((column) => HEADERS[column].test(header.toLowerCase().replace(/[^\p{L}]/gu, '')));

const ON = /^(?:true|t|yes|y|1|1[.,]0+|on|x|✓|enabled|wahr|ja|vrai|oui|verdadero|s[ií]|是)$/i;
const OFF = /^(?:false|f|no|n|0|0[.,]0+|off|disabled|falsch|nein|faux|non|falso|否)$/i;

export function readSwitch(cell: string): boolean {
  if (ON.test(cell) || OFF.test(cell)) return ON.test(cell);
  throw new SaywireError(
    'bad_message',
    `"enabled" is ${JSON.stringify(cell.slice(0, 40))}. Write yes or no.`,
  );
}

/** A spreadsheet runs a cell that begins with one of these, unless an apostrophe stands before it. */
const FORMULA = /^'*\s*[=+\-@＝＋－＠]/;
export const guardCell = (cell: string): string => (FORMULA.test(cell) ? `'${cell}` : cell);
export const unguardCell = (cell: string): string =>
  cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell;
