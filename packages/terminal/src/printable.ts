/** Every control character but the line feed. Escape sequences all start with one. */
const CONTROLS = /[^\P{Cc}\n]/gu;

/** Makes a transcript, a file name or a server's message harmless to a terminal. */
export const printable = (text: string): string =>
  text.replace(CONTROLS, (control) => (control === '\t' ? ' ' : '\ufffd'));

export const printableLine = (text: string): string => printable(text.replace(/\r?\n/g, ' '));

/** One line of JSON. The controls that JSON allows as they are, and terminals obey, are escaped too. */
export const jsonLine = (value: unknown): string =>
  `${JSON.stringify(value).replace(CONTROLS, (control) => `\\u00${control.charCodeAt(0).toString(16)}`)}\n`;
