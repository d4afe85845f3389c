import { applyDictionaryToLine, type ReplacementTable } from '@saywire/cleanup';
import { joinTexts, type Line, type ServerMessage, type StartMessage } from '@saywire/protocol';
import type { BackendOutput } from '../backends/backend.js';

function changing(output: BackendOutput, change: (message: ServerMessage) => ServerMessage): BackendOutput {
  return {
    send: (message) => output.send(change(message)),
    onRoom: () => output.onRoom(),
    onEnd: (error) => output.onEnd(error),
  };
}

/** The language that a line is written in, which for a translation is not the one that was spoken. */
export function languageOfText(
  { language }: Pick<Line, 'language'>,
  start: StartMessage,
): string | undefined {
  if (start.task === 'translate') return 'en';
  return language ?? (start.language === 'auto' ? undefined : start.language);
}

/** Applies replacements and terms to every line and its words, and to the text of `done`. */
export function editingLines(
  output: BackendOutput,
  tables: readonly ReplacementTable[],
  start: StartMessage,
): BackendOutput {
  const completed: string[] = [];
  let shown = '';
  return changing(output, (message) => {
    if (message.type === 'done') return { ...message, text: joinTexts(completed) };
    if (!('line' in message)) return message;
    const line = applyDictionaryToLine(message.line, tables, languageOfText(message.line, start));
    if (message.type === 'line.completed') completed.push(line.text);
    const textChanged = line.text !== shown;
    if (message.type !== 'heard') shown = line.text;
    return { ...message, line, ...(message.type === 'line.updated' && { textChanged }) };
  });
}

/** For a client that did not ask for the words whose confidence the dictionary reads. */
export const withoutWords = (output: BackendOutput): BackendOutput =>
  changing(output, (message) => {
    if (!('line' in message)) return message;
    const { words: _words, ...line } = message.line;
    return { ...message, line };
  });
