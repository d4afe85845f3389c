import { closeSync, fstatSync, mkdirSync, openSync, readSync, statSync, watch } from 'node:fs';
import { dirname } from 'node:path';
import { StringDecoder } from 'node:string_decoder';

const CHUNK_BYTES = 65_536;

/** Gives each line that is added to `file` from now on, also after it is rotated. Returns how to stop. */
export function followLog(file: string, onLine: (line: string) => void): () => void {
  const decoder = new StringDecoder();
  const chunk = Buffer.alloc(CHUNK_BYTES);
  let open: { descriptor: number; position: number } | undefined;
  let rest = '';

  function reopen(): void {
    if (open) closeSync(open.descriptor);
    try {
      open = { descriptor: openSync(file, 'r'), position: 0 };
    } catch {
      open = undefined;
    }
  }

  function drain(): void {
    if (!open) return;
    if (fstatSync(open.descriptor).size < open.position) open.position = 0;
    for (let size; (size = readSync(open.descriptor, chunk, 0, CHUNK_BYTES, open.position)) > 0;) {
      open.position += size;
      const lines = (rest + decoder.write(chunk.subarray(0, size))).split('\n');
      rest = lines.pop()!;
      for (const line of lines) onLine(line);
    }
  }

  function catchUp(): void {
    // Asked first: once the name has moved on, the old file gets no more lines.
    const current = statSync(file, { throwIfNoEntry: false });
    drain();
    if (!current || (open && current.ino === fstatSync(open.descriptor).ino)) return;
    reopen();
    drain();
  }

  mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
  const watcher = watch(dirname(file), catchUp);
  reopen();
  if (open) open.position = fstatSync(open.descriptor).size;
  return () => {
    watcher.close();
    if (open) closeSync(open.descriptor);
  };
}
