import { fileError, refuseNewer, withUnixLineEnds } from '../files.js';

const FORMAT_VERSION = 1;
/** The version is a comment, so that a shell or Docker can read the same file. */
const HEADING = `# Saywire's secrets, one NAME=value a line.\n# version = ${FORMAT_VERSION}\n`;
const ASSIGNMENT = /^\s*(?:export\s+|set\s+|\$env:)?([a-z_]\w*)\s*=(.*)$/is;
const QUOTED = /^(?:'([^']*)'|"((?:[^"\\]|\\.)*)")\s*(?:#.*)?$/s;

export interface Variable {
  value: string;
  line: number;
}

function valueOf(written: string): string | { problem: string } {
  const text = written.trim();
  if (/^[“”„‘’«]|[“”‘’»]$/.test(text)) {
    return { problem: 'It has curly quotes, from a word processor. Remove them, or use straight ones.' };
  }
  if (!/^["']/.test(text)) return written.split(/\s#/, 1)[0]!.trim();
  const [quoted, literal, escaped] = QUOTED.exec(text) ?? [];
  if (!quoted) return { problem: 'Its quotes do not match. Put the whole value on one line, in one pair.' };
  return literal ?? escaped!.replace(/\\([n"\\$`])/g, (_, next: string) => (next === 'n' ? '\n' : next));
}

function linesOf(file: string, text: string): string[] {
  refuseNewer(file, Number(/^# *version *= *(\d+)\s*$/m.exec(text)?.[1] ?? 1), FORMAT_VERSION);
  return withUnixLineEnds(text).split('\n');
}

/** Pasting from a web page brings invisible characters, which no key holds. */
const assignmentOf = (line: string): string[] =>
  ASSIGNMENT.exec(line.replace(/[\u200b\u2060\ufeff]/g, ''))?.slice(1) ?? [];

/** Names are read in capitals. As in a shell, the last of two lines for one name counts; `$` is never expanded. */
export function parseEnvFile(file: string, text: string): Map<string, Variable> {
  const variables = new Map<string, Variable>();
  linesOf(file, text).forEach((line, index) => {
    if (/^\s*(#|$)/.test(line)) return;
    const [name, written] = assignmentOf(line);
    const value = name ? valueOf(written!) : { problem: 'Write NAME=value, or start a comment with #.' };
    if (typeof value !== 'string') throw fileError(file, index + 1, value.problem);
    variables.set(name!.toUpperCase(), { value, line: index + 1 });
  });
  return variables;
}

function quote(value: string): string {
  if (/^[\w@%+=:,./-]*$/.test(value)) return value;
  if (!/['\n]/.test(value)) return `'${value}'`;
  return `"${value.replace(/["\\$`]/g, '\\$&').replaceAll('\n', '\\n')}"`;
}

/** The text with `name` set, or removed for `undefined`. Other lines stay as they are, even broken ones. */
export function editEnvFile(file: string, text: string | undefined, name: string, value?: string): string {
  const lines = linesOf(file, text ?? HEADING);
  if (lines.at(-1) === '') lines.pop();
  const isOwn = (line: string): boolean => assignmentOf(line)[0]?.toUpperCase() === name.toUpperCase();
  const first = lines.findIndex(isOwn);
  const kept = lines.filter((line) => !isOwn(line));
  if (value !== undefined) {
    const prefix = /^\s*export\s+/.exec(lines[first] ?? '')?.[0] ?? '';
    kept.splice(first < 0 ? kept.length : first, 0, `${prefix}${name}=${quote(value)}`);
  }
  return kept.map((line) => `${line}\n`).join('');
}
