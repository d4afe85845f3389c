import type { TalkTime, TranscriptListener } from '@saywire/client';
import { clockTime, isLineEvent, joinTexts, speakerLabel } from '@saywire/protocol';
import { jsonLine, printableLine, terminal } from '@saywire/terminal';
import { fallbackNote } from '../polish/flags.js';

const SHOWN_LINES = 3;

/** Into a pipe, one person's dictation stays plain text unless `speakersAsked`. Labels begin with a second voice. */
export function textPrinter(speakersAsked: boolean): TranscriptListener {
  let labelled = speakersAsked || terminal.showsPartials;
  return {
    onLineTextChanged: ({ text }) => terminal.showPartial(text),
    onLineCompleted({ text, speaker }) {
      labelled ||= speaker !== null && speaker.index > 0;
      if (!text || !speaker || !labelled) return terminal.print(text && `${printableLine(text)}\n`);
      terminal.printInColour(speaker.index, `${speakerLabel(speaker)}: ${text}`);
    },
  };
}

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

export function reportTalkTime(times: TalkTime[]): void {
  if (times.length < 2) return;
  const parts = times.map(
    ({ speaker, seconds, share }) =>
      `${speakerLabel(speaker)} ${clockTime(seconds)} (${Math.round(share * 100)}%)`,
  );
  terminal.tell(printableLine(`Talk time: ${parts.join(', ')}`));
}

export const jsonPrinter: TranscriptListener = {
  onMessage(message) {
    if (isLineEvent(message) || message.type === 'speakers.revised' || message.type === 'done')
      terminal.print(jsonLine(message));
  },
};

/** Says so when the server is lost and found again. Audio is kept meanwhile. */
export function connectionReporter(): TranscriptListener {
  let wasConnected = false;
  return {
    onConnectionChanged(state) {
      if (wasConnected)
        terminal.tell(state === 'connected' ? 'Connected again.' : 'The server was lost. Reconnecting…');
      wasConnected ||= state === 'connected';
    },
  };
}
