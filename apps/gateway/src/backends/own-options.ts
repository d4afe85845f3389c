import type { StartMessage, StreamOptions } from '@saywire/protocol';

/** What the gateway's own parts may add to a `start`. The schema drops these from a client's. */
export interface OwnOptions {
  /** The dictionary is applied to each line. */
  editLines?: boolean;
  /** Asks for `words` where they cost nothing. Some cloud providers give them only from an older model. */
  wordsIfFree?: boolean;
}

export type OwnStart = StartMessage & OwnOptions;

/** For the routes of other vendors' APIs, whose clients have no `polish` to ask for. */
export const withEditedLines = (options: StreamOptions): StreamOptions & OwnOptions => ({
  ...options,
  editLines: true,
});
