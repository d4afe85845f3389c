import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { EXIT, exitCodeFor, messageFor } from './exit-codes.js';

it("gives the system's refusal of a file in words, with no stack", async () => {
  const path = join(import.meta.dirname, 'absent');
  const error = await readFile(path).catch((cause) => cause);
  expect(messageFor(error)).toBe(
    `${path}: no such file or directory (ENOENT). Check the path, its permissions and the free space.`,
  );
  expect(exitCodeFor(error)).toBe(EXIT.file);
});

it('keeps the stack of any other failure', () => {
  const error = new TypeError('a bug');
  expect(messageFor(error)).toContain(error.stack);
  expect(exitCodeFor(error)).toBe(EXIT.internal);
});
