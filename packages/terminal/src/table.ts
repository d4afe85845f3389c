import stringWidth from 'string-width';
import { printableLine } from './printable.js';
import { terminal } from './terminal.js';

/** Left-aligned columns. The first row holds the headings, if there are any. */
export function printTable(rows: readonly (readonly string[])[]): void {
  const cells = rows.map((row) => row.map(printableLine));
  const widths: number[] = [];
  for (const row of cells)
    row.forEach((cell, column) => (widths[column] = Math.max(widths[column] ?? 0, stringWidth(cell))));
  const pad = (cell: string, column: number): string =>
    cell + ' '.repeat(widths[column]! - stringWidth(cell));
  terminal.print(cells.map((row) => `${row.map(pad).join('  ').trimEnd()}\n`).join(''));
}
