import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { stopServices } from './services.js';

const folders: string[] = [];

// Registered on import, so it runs after the test file's own hooks.
afterAll(async () => {
  await stopServices();
  for (const folder of folders.splice(0)) rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
});

/** A new empty folder, removed when the test file ends. */
export function tempFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'saywire-test-'));
  folders.push(folder);
  return folder;
}
