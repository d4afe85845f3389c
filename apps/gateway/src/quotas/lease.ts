import type { Standing } from './standing.js';

/** One connection of a stream, or one request for polish, as the database knows it. Positions are bytes into the stream. */
export interface Lease {
  id: string;
  userId: string;
  gatewayId: string;
  streamId: string | null;
  /** A "replaced" stream has been resumed elsewhere. It holds nothing, and stays only to report what it had served. */
  kind: 'stream' | 'replaced' | 'polish';
  openedAt: number;
  /** Flags: whether it was counted as a request, and whether audio below the stream's mark is free. */
  isRequest: number;
  mayReplay: number;
  /** What has been entered in the month's counts. */
  position: number;
  chargedBytes: number;
  replayedBytes: number;
  polishCalls: number;
  /** What is set aside for it, so that it need not ask for each frame. */
  heldBytes: number;
  heldReplayBytes: number;
  heldCalls: number;
}

export interface Application {
  id: string;
  kind: 'stream' | 'polish';
  streamId: string | undefined;
  position: number;
  polishes: boolean;
}

/** What a meter has done in all. It holds no differences, so a report whose fate is unknown can be sent again. */
export interface Report extends Application {
  polishCalls: number;
  /** How far it has audio waiting. */
  wantedPosition: number;
  /** What it may use while this report is under way. */
  covered: Cover;
  isRefunded: boolean;
  isClosed: boolean;
}

/** How far a meter may go without asking. */
export interface Cover {
  position: number;
  polishCalls: number;
}

export interface Grant {
  cover: Cover;
  /** Nothing will come beyond the cover. */
  isAudioSpent: boolean;
  /** The count of its own calls at which none would be left. */
  lastPolishCall: number;
  isReplaced: boolean;
  standing: Standing;
}
