import { DICTIONARY_LIMITS, SaywireError } from '@saywire/protocol';
import { CsvError, parse } from 'csv-parse/sync';
import { columnNamed, type Layout } from './columns.js';

export interface Row {
  line: number;
  cells: string[];
}

export interface Table {
  layout: Layout;
  rows: Row[];
  headingLines: number[];
}

const DELIMITERS = ['\t', ';', ',', '|'];
const HEADING_LINES = 12;
const SHEET_ROWS = 2 ** 20;
const MOST_LINES = DICTIONARY_LIMITS.entries * 3;
const LONGEST_LINE_CHARS = DICTIONARY_LIMITS.snippetChars * 3;
/** How much of a line is looked at to tell its separator. */
const SAMPLE_CHARS = 500;
const ARROW = /\s(?:=>|->)\s|=>|→/;

const isBlank = (line: string): boolean => /^[\s,;|"]*$/.test(line);

function split(text: string, delimiter: string, firstLine = 1): Row[] {
  const rows: Row[] = [];
  let line = firstLine;
  try {
    parse(text, {
      delimiter,
      record_delimiter: '\n',
      relax_column_count: true,
      relax_quotes: true,
      ltrim: true,
      max_record_size: 100_000,
      on_record(cells: string[], { lines }) {
        if (cells.some((cell) => cell.trim())) rows.push({ line, cells });
        line = firstLine + lines;
        return null;
      },
    });
  } catch (cause) {
    if (!(cause instanceof CsvError)) throw cause;
    throw new SaywireError(
      'bad_message',
      `Line ${line} opens a quotation mark that is not closed, or is too long. Close it, or save the file again as CSV.`,
    );
  }
  return rows;
}

function cellsOf(whole: string, delimiter: string): string[] {
  const line = whole.slice(0, SAMPLE_CHARS);
  try {
    return split(line, delimiter)[0]?.cells ?? [];
  } catch {
    return line.split(delimiter);
  }
}

const filled = (cells: string[]): string[] => cells.filter((cell) => cell.trim());

/** A header may stand under a title. One with a single name must open its block, or it is just a word in a list. */
function findHeader(lines: string[]): { index: number; delimiter: string; layout: Layout } | undefined {
  for (const [index, line] of lines.slice(0, HEADING_LINES).entries()) {
    const readings = DELIMITERS.map((delimiter) => ({
      index,
      delimiter,
      layout: cellsOf(line, delimiter).map(columnNamed),
    }));
    const [best] = readings
      .filter(({ layout }) => layout.includes('text'))
      .sort((a, b) => b.layout.length - a.layout.length);
    if (!best) continue;
    const opensBlock =
      lines.slice(0, index).filter((earlier) => !isBlank(earlier)).length <=
      (isBlank(lines[index - 1] ?? '') ? 1 : 0);
    if (opensBlock || best.layout.filter(Boolean).length > 1) return best;
  }
  return undefined;
}

/** The separator that most lines have, if there is one. A comma in a few of them is part of a term. */
function commonDelimiter(rows: string[]): string | undefined {
  const sample = rows.slice(0, 200).filter((line) => !ARROW.test(line));
  return DELIMITERS.find((delimiter) => {
    const count = sample.filter((line) => cellsOf(line, delimiter).length > 1).length;
    return count > (delimiter === '\t' ? 0 : sample.length / 2);
  });
}

/** One entry a line: a term, or `spoken => written`. A spreadsheet quotes the ones that hold a comma. */
function listRows(lines: string[], from: number): Row[] {
  return lines.flatMap((line, index) => {
    if (index < from || isBlank(line) || /^# /.test(line)) return [];
    const text = /^"(.*)"$/.exec(line.trim())?.[1]?.replaceAll('""', '"') ?? line;
    const arrow = ARROW.exec(text);
    return {
      line: index + 1,
      cells: arrow ? [text.slice(0, arrow.index), text.slice(arrow.index + arrow[0].length)] : [text],
    };
  });
}

function toLines(text: string): string[] {
  // Excel's first line "sep=;" says nothing that the other lines do not show.
  const lines = text.replace(/^"?sep=."?(?=[\r\n])/i, '').split(/\r\n?|\n/, SHEET_ROWS + 2);
  const isWhole = lines.length <= SHEET_ROWS + 1;
  // A sheet can be saved with every one of its empty rows.
  while (isWhole && lines.length > 0 && /^[\s,;]*$/.test(lines.at(-1)!)) lines.pop();
  if (lines.length > MOST_LINES) {
    const message = `The file has over ${MOST_LINES} lines, and a dictionary holds ${DICTIONARY_LIMITS.entries} entries. Keep the ones that are misheard.`;
    throw new SaywireError('limit_exceeded', message);
  }
  const long = lines.findIndex((line) => line.length > LONGEST_LINE_CHARS);
  if (long >= 0)
    throw new SaywireError(
      'limit_exceeded',
      `Line ${long + 1} is too long. Put each entry on a line of its own.`,
    );
  // Text copied from a chat or a web page comes with its fences.
  const isFenced = lines[0]?.startsWith('```') && lines.at(-1) === '```';
  return isFenced ? ['', ...lines.slice(1, -1)] : lines;
}

/** Finds the rows and columns of a word list or a spreadsheet's export. `given` names the columns of one with no header. */
export function readTable(text: string, given: Layout | undefined): Table {
  const lines = toLines(text);
  const header = findHeader(lines);
  const from = header ? header.index + 1 : 0;
  const headingLines = lines.slice(0, from).flatMap((line, index) => (isBlank(line) ? [] : index + 1));
  const list = (): Table => ({ layout: ['text', 'replacement'], rows: listRows(lines, from), headingLines });
  const layout = given ?? header?.layout;
  if (layout?.length === 1) return list();
  const delimiter = header?.delimiter ?? commonDelimiter(lines.filter((line) => !isBlank(line)));
  if (!delimiter && !given) return list();

  const rows = split(
    lines.slice(from).join('\n'),
    delimiter ?? DELIMITERS.find((one) => text.includes(one)) ?? ',',
    from + 1,
  );
  if (layout) return { layout, rows, headingLines };
  const wide = rows.find((row) => filled(row.cells).length > 1);
  if (!wide)
    return {
      layout: ['text'],
      rows: rows.map((row) => ({ ...row, cells: filled(row.cells) })),
      headingLines,
    };
  throw new SaywireError(
    'bad_message',
    `Line ${wide.line} has several columns, and no header says what they hold. Add one, such as "text,note" or ` +
      '"text,replacement", or name them with --columns ("text" alone keeps each line whole).',
  );
}
