import { randomUUID } from 'node:crypto';
import { parseDocument, TomlSyntaxError } from './document.js';

const MOST_BROKEN_LINES = 20;

/** Valid TOML that holds the line's place: the same key or header where one can be made out, else a comment. */
function standInsFor(line: string, mark: string): string[] {
  const key = /^\s*([\w.-]+)\s*[=:＝]/.exec(line)?.[1];
  const [, brackets, section] = /^\s*(\[\[?)\s*([\w.-]+)/.exec(line) ?? [];
  // Without its header, the keys below would be taken for another section's.
  if (brackets) return [`${brackets}${section}${']'.repeat(brackets.length)} # ${mark}`];
  return [...(key ? [`${key} = "${mark}"`] : []), `# ${mark}`];
}

/**
 * Lets a file with syntax errors be edited. `text` has a stand-in for each broken line, and `restore` puts
 * back those that the edit did not replace. Throws the first error if the rest cannot be understood.
 */
export function setBrokenLinesAside(original: string): { text: string; restore(edited: string): string } {
  const lines = original.split('\n');
  const broken = new Map<number, { line: string; mark: string; standIns: string[] }>();
  let firstError: unknown;
  for (;;) {
    try {
      parseDocument(lines.join('\n'));
      break;
    } catch (error) {
      if (!(error instanceof TomlSyntaxError)) throw error;
      firstError ??= error;
      const index = error.line - 1;
      const line = lines[index] ?? '';
      const mark = randomUUID();
      if (!broken.has(index)) broken.set(index, { line, mark, standIns: standInsFor(line, mark) });
      const standIn = broken.get(index)!.standIns.shift();
      if (!standIn || !line.trim() || broken.size > MOST_BROKEN_LINES) throw firstError;
      lines[index] = standIn;
    }
  }
  const originalOf = (line: string): string =>
    [...broken.values()].find(({ mark }) => line.includes(mark))?.line ?? line;
  return { text: lines.join('\n'), restore: (edited) => edited.split('\n').map(originalOf).join('\n') };
}
