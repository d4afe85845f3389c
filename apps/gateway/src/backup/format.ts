import { z } from 'zod';

/**
 * A backup holds the manifest, then each table in chunks, parents before children, and then the blobs. A chunk is
 * lines of JSON: its columns' names, and then a list of values for each row. It is the same for both databases.
 */
export const MANIFEST = 'manifest.json';
export const TABLES = 'tables/';
export const BLOBS = 'blobs/';
export const FORMAT_VERSION = 1;

export const manifestSchema = z.object({
  format: z.literal('saywire-backup'),
  version: z.int(),
  saywire: z.string(),
  createdAt: z.iso.datetime(),
  migrations: z.array(z.string()),
});
export type Manifest = z.infer<typeof manifestSchema>;

export interface Summary {
  createdAt: string;
  users: number;
  rows: number;
  blobs: number;
  blobBytes: number;
}

export type Row = Record<string, unknown>;

export const columnsSchema = z.array(z.string());
const valuesSchema = z.array(
  z.union([
    z.string(),
    z.number(),
    z.null(),
    z.object({ base64: z.string() }).transform(({ base64 }) => Buffer.from(base64, 'base64')),
  ]),
);

export function encodeRow(row: Row, columns: string[]): string {
  const values = columns.map((name) => row[name]);
  return JSON.stringify(
    values.map((value) =>
      value instanceof Uint8Array ? { base64: Buffer.from(value).toString('base64') } : value,
    ),
  );
}

export function decodeRow(line: string, columns: string[]): Row {
  const values = valuesSchema.parse(JSON.parse(line));
  return Object.fromEntries(columns.map((name, index) => [name, values[index]]));
}
