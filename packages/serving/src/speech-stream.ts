import type { SaywireError, ServerMessage, StartMessage } from '@saywire/protocol';

/** Where a stream's results go. Any of these may be called before the stream has been handed back. */
export interface SpeechOutput {
  /** Only `settled` may come before `ready`. Messages keep the line promises. A failure goes to `onEnd` instead. */
  send(message: ServerMessage): void;
  /** `isFull` may have turned false. */
  onRoom(): void;
  /** Called once: after `done`, on `cancel`, or with the failure. Nothing follows it. */
  onEnd(error?: SaywireError): void;
}

/** Calls are taken at once, also before `ready`, and ignored after the end. All but `cancel` are ignored after `stop`. */
export interface SpeechStream {
  /** 16 kHz mono PCM of any length, even or odd. The caller never changes the bytes, so they need no copy. */
  write(bytes: Uint8Array): void;
  /** The writer should wait for `onRoom`. What it writes anyway is queued. */
  readonly isFull: boolean;
  flush(): void;
  stop(): void;
  cancel(): void;
}

/** May throw a SaywireError to refuse at once, and then never calls `output`. */
export type OpenStream = (start: StartMessage, output: SpeechOutput) => SpeechStream;

export interface StreamHost {
  openStream: OpenStream;
  /** Hears of the errors that a client is given and that did not come from a stream's `onEnd`. */
  noteError(error: SaywireError, requestId: string): void;
}
