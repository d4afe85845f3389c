import { applySpeakerTurns } from './apply-speaker-turns.js';
import type { Transcript } from './line.js';
import type { ServerMessage, ServerMessageOf } from './server-messages.js';
import { reviseSpeakers, type SpeakerRevision } from './speakers.js';

/** What a stream says about speakers after its lines have completed, kept to be applied to its transcript. */
export class SpeakerLedger {
  private readonly revision: SpeakerRevision = {};
  private whole: ServerMessageOf<'speakers.turns'> | undefined;

  /** Takes any message, and passes over those that do not concern it. */
  accept(message: ServerMessage): void {
    if (message.type === 'speakers.revised') Object.assign(this.revision, message.lines);
    if (message.type === 'speakers.turns') this.whole = message;
  }

  apply(transcript: Transcript): Transcript {
    const revised = { ...transcript, lines: reviseSpeakers(transcript.lines, this.revision) };
    if (!this.whole) return revised;
    const { turns, warning } = this.whole;
    return { ...applySpeakerTurns(revised, turns), ...(warning && { speakerWarning: warning }) };
  }
}
