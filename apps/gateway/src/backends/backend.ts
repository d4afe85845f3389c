import type { StartMessage, StreamOptions } from '@saywire/protocol';
import type { OpenStream } from '@saywire/serving';

export type { SpeechOutput as BackendOutput, SpeechStream as BackendStream } from '@saywire/serving';

/**
 * Audio in, lines out: an STT server, a cloud provider, the failover chain, or a wrapper around any of them.
 * With `start.resume`, the audio begins at that offset, and times, line ids and the stream's id carry on from it.
 */
export interface Backend {
  open: OpenStream;
}

/** Adds to what a back end does for one stream. `Context` is what it needs to know of the caller. */
export type Wrapper<Context> = (inner: Backend, context: Context) => Backend;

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
