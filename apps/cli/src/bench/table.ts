/** Right-aligned columns. A heading's unit, after its comma, goes on a second line to keep the table narrow. */
export function table(headings: readonly string[], rows: readonly (readonly string[])[]): string {
  const parts = headings.map((heading) => heading.split(', '));
  const lines = [parts.map(([name]) => name!), parts.map(([, unit]) => unit ?? ''), ...rows];
  const widths = headings.map((_, column) => Math.max(...lines.map((line) => line[column]!.length)));
  const aligned = lines.map((line) => line.map((cell, column) => cell.padStart(widths[column]!)).join('  '));
  return aligned.map((line) => `${line.trimEnd()}\n`).join('');
}
