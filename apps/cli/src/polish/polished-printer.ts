import type { TranscriptListener } from '@saywire/client';
import { joinTexts } from '@saywire/protocol';
import { terminal } from '@saywire/terminal';
import { fallbackNote } from './flags.js';

const SHOWN_LINES = 3;

/** Shows the words as they come and prints only the polished text, or the words themselves if the stream fails. */
export function polishedPrinter(): TranscriptListener {
  let recent: string[] = [];
  const print = (text: string): void => terminal.print(text && `${text}\n`);
  return {
    onLineTextChanged: ({ text }) => terminal.showPartial(joinTexts([...recent, text])),
    onLineCompleted({ text }) {
      recent = [...recent, text].slice(-SHOWN_LINES);
      terminal.showPartial(joinTexts(recent));
    },
    onMessage(message) {
      if (message.type !== 'done') return;
      print(message.text);
      const note = fallbackNote(message);
      if (note) terminal.complain(note);
    },
    onError: ({ transcript }) => print(transcript.text),
  };
}
