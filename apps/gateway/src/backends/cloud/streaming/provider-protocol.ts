import type { SaywireError, StartMessage } from '@saywire/protocol';
import type { Span } from '../line-writer.js';
import type { Heard } from '../provider.js';

export type Frame = string | Buffer;

/** Times count from the start of the socket. */
export type Report =
  | { type: 'partial'; span: Span; text: string }
  | { type: 'final'; span: Span; heard: Heard }
  /** All audio before `seconds` has had its final text. */
  | { type: 'settled'; seconds: number; answersFinalize?: boolean }
  /** Everything has been said, after `finish`. */
  | { type: 'finished' };

/** How to talk to a streaming provider over one socket. */
export interface ProviderProtocol {
  url: URL;
  headers: Record<string, string>;
  greeting?: Frame;
  /** Without it, an idle socket is finished, and the next audio opens another. */
  keepAlive?: Frame;
  /** Asks for final text and stays open. Without it, or without an answer, a flush finishes the socket. */
  finalize?: Frame;
  /** For a provider that must not be sent audio much faster than it is spoken. */
  pace?: { burstSeconds: number; speed: number };
  packetBytes: { least: number; most: number };
  audio(pcm: Buffer): Frame;
  /** `pcm` is the last audio, shorter than a packet and maybe empty. */
  finish(pcm: Buffer): Frame[];
  /** Throws a SaywireError for an error message, and anything else for one that cannot be read. */
  read(data: Buffer): Report[];
  /** The failure that a close code stands for, if it is not just a broken socket. */
  closeFailure?(code: number): SaywireError | undefined;
}

/** Prepares for one stream, and throws if it asks for what the provider cannot do. Each socket gets its own, as it may hold state. */
export type StreamingProvider = (start: StartMessage) => () => ProviderProtocol;
