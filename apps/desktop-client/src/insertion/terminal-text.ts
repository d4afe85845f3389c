export function withoutLastNewline(text: string): string {
  const trimmed = text.trimEnd();
  return /[\r\n]/.test(text.slice(trimmed.length)) ? trimmed : text;
}

/**
 * Text that is safe in a terminal: a last newline would run it, an escape could end a bracketed paste, and a tab
 * would complete a word. Newlines inside it stay, since a bracketed paste does not act on them.
 */
export function terminalText(text: string): string {
  const cleaned = text
    .replace(/\r\n?|[\v\f\u0085\u2028\u2029]/g, '\n')
    .replaceAll('\t', ' ')
    .replace(/[^\P{Cc}\n]/gu, '');
  return withoutLastNewline(cleaned);
}

/** A typed newline is the Enter key, which sends or runs, and a typed tab moves to another field. */
export const typedText = (text: string): string => terminalText(text).replace(/\n+/g, ' ');
