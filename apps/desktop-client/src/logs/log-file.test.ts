import { readdirSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { tempFolder } from '@saywire/testkit';
import { expect, test } from 'vitest';
import { logFile, openLog, readLog } from './log-file.js';

test('rotates through four files, and is read across them', async () => {
  const folder = tempFolder();
  const logger = openLog(folder, { level: 'info', maxFileBytes: 2000 });
  for (let take = 1; take <= 200; take++) logger.info({ take }, 'A take completed');
  expect(readdirSync(dirname(logFile(folder)))).toHaveLength(4);
  for (const age of [0, 1, 2, 3]) expect(statSync(logFile(folder, age)).size).toBeLessThanOrEqual(2000);
  const takes = (await readLog(folder, 25)).map(({ take }) => take);
  expect(takes).toEqual(Array.from({ length: 25 }, (_, index) => 176 + index));
});
