import type { Readable } from 'node:stream';

export interface ExportedFile {
  /** Within the kind's own folder of the archive. Build it from ids and dates, never from a user's words. */
  path: string;
  /** A stream is opened only when the archive gets to it. With undefined, the file is left out. */
  content: string | (() => Promise<Readable | undefined>);
}

/** One kind of content that is stored for users. Export, deletion and retention go through the list of them. */
export interface StoredKind {
  /** A lower-case plural, such as "notes". It names a folder of the export, and a retention setting. */
  name: string;
  /** Read a page at a time, and hold no transaction open between files. */
  export(userId: string): AsyncIterable<ExportedFile>;
  /** Deletes the user's rows and blobs. It may run twice, and after the user's row has gone. */
  erase(userId: string): Promise<void>;
  /** Deletes everyone's items that were made before then, in ms. Two gateways may run it at once. */
  expire?(beforeMs: number): Promise<void>;
  /** A limit from the server's settings, which the feature keeps to by itself. It is here to be shown. */
  longestDays?: number;
}

export const jsonFile = (path: string, value: unknown): ExportedFile => ({
  path,
  content: `${JSON.stringify(value, null, 2)}\n`,
});
