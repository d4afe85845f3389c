/** What one person says between pressing the key and releasing it. */
export interface Take {
  name: string;
  /** 16 kHz mono. */
  pcm: Int16Array;
  /** Left out: the server detects it. */
  language?: string;
  /** What was really said, if known. */
  reference?: string;
}

export interface FinalText {
  text: string;
  /** When its words arrived, by `performance.now()`. */
  atMs: number;
  language?: string;
}

export interface TakeStream {
  /** Resolves once the frame has left, or the stream has ended. It never rejects: `release` reports failures. */
  send(frame: Int16Array): Promise<void>;
  /** Says that the key is up, and waits for the final text. */
  release(): Promise<FinalText>;
}

/** @deprecated Use TakeStream. */
export type TakeConnection = TakeStream;

export interface TakeOptions {
  language?: string;
  /** To be called with all of the take's text so far, whenever the server sends some. */
  onText(text: string): void;
  /** Aborted when the take is over, however it ended. The stream must then close. */
  signal: AbortSignal;
}

/** A server under measurement. To turn a take away, it throws a SaywireError with the code `overloaded`. */
export interface Contender {
  connect(options: TakeOptions): Promise<TakeStream>;
}
