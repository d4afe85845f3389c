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

/** Applies replacements and terms to every line and its words, and to the text of `done`. */
export function editingLines(
  output: BackendOutput,
  tables: readonly ReplacementTable[],
  { task, language: asked }: StartMessage,
): BackendOutput {
  const completed: string[] = [];
  let shown = '';
  const languageOf = ({ language }: Line): string | undefined =>
    task === 'translate' ? 'en' : (language ?? (asked === 'auto' ? undefined : asked));
  return changing(output, (message) => {
    if (message.type === 'done') return { ...message, text: joinTexts(completed) };
    if (!('line' in message)) return message;
    const line = applyDictionaryToLine(message.line, tables, languageOf(message.line));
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
