import stringWidth from 'string-width';
import { printableLine } from './printable.js';

/** The terminal echoes "^C" after our text, and that must not start a row that we do not know of. */
const SPARE_COLUMNS = 3;

export interface Screen {
  columns?: number;
  rows?: number;
  write(text: string): unknown;
}

/** Breaks between characters, as the terminal will when it shows the final text. */
export function toRows(text: string, columns: number): string[] {
  const rows = [''];
  let used = 0;
  for (const { segment } of new Intl.Segmenter().segment(text)) {
    const width = stringWidth(segment);
    if (used > 0 && used + width > columns) {
      rows.push('');
      used = 0;
    }
    rows[rows.length - 1] += segment;
    used += width;
  }
  return rows;
}

/** Text at the foot of a terminal that is redrawn in place. It does its own wrapping, so it knows what to erase. */
export class LiveRegion {
  private shown: string[] = [];

  constructor(private readonly screen: Screen) {}

  show(lines: string[], { grey = false } = {}): void {
    const width = Math.max(1, this.columns - SPARE_COLUMNS);
    // The cursor cannot go back to rows that have scrolled away, so only the end of a tall text is shown.
    const height = Math.max(1, (this.screen.rows || 24) - 1);
    const rows = lines.flatMap((line) => toRows(printableLine(line), width)).slice(-height);
    const text = rows.join('\n');
    this.screen.write(this.eraser() + (grey ? `\x1b[90m${text}\x1b[39m` : text));
    this.shown = rows;
  }

  clear(): void {
    if (this.shown.length > 0) this.screen.write(this.eraser());
    this.shown = [];
  }

  private get columns(): number {
    return this.screen.columns || 80;
  }

  private eraser(): string {
    // A window that has narrowed since has wrapped the rows again.
    const rows = this.shown.reduce(
      (sum, row) => sum + Math.max(1, Math.ceil(stringWidth(row) / this.columns)),
      0,
    );
    return `\r${rows > 1 ? `\x1b[${rows - 1}A` : ''}\x1b[J`;
  }
}
