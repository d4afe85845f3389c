import type { Contender, Program } from '@saywire/measure';
import type { Recording } from './recordings.js';

/** Saywire or a peer, started and ready to be measured. */
export interface Entrant {
  program: Program;
  /** From starting the process until it could take speech. */
  startMs: number;
  contender: Contender;
  /** It does nothing until release, so a lone stream need not be paced. */
  waitsForRelease?: boolean;
  transcribeFile?(recording: Recording): Promise<string>;
  /** Saywire's alone. */
  url?: string;
}
