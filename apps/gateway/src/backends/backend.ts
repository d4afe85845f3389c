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
