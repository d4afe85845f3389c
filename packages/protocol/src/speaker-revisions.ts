import { applySpeakerTurns } from './apply-speaker-turns.js';
import type { Transcript } from './line.js';
import type { ServerMessage, ServerMessageOf } from './server-messages.js';
import { reviseSpeakers, type SpeakerRevision } from './speakers.js';

/** What a stream says about speakers after its lines have completed, kept to be applied to its transcript. */
export class SpeakerRevisions {
  private readonly revision: SpeakerRevision = {};
  private turnsMessage: ServerMessageOf<'speakers.turns'> | undefined;

  /** Takes any message, and passes over those that do not concern it. */
  accept(message: ServerMessage): void {
    if (message.type === 'speakers.revised') Object.assign(this.revision, message.lines);
    if (message.type === 'speakers.turns') this.turnsMessage = message;
  }

  apply(transcript: Transcript): Transcript {
    const revised = { ...transcript, lines: reviseSpeakers(transcript.lines, this.revision) };
    if (!this.turnsMessage) return revised;
    const { turns, warning } = this.turnsMessage;
    return { ...applySpeakerTurns(revised, turns), ...(warning && { speakerWarning: warning }) };
  }
}

/** @deprecated Use SpeakerRevisions. */
export const SpeakerLedger = SpeakerRevisions;
/** @deprecated Use SpeakerRevisions. */
export type SpeakerLedger = SpeakerRevisions;
