import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

export function writeSequence(home, name, ...steps) {
  mkdirSync(join(home, 'sequences'), { recursive: true });
  writeFileSync(join(home, 'sequences', `${name}.json`), JSON.stringify({ version: 1, steps }));
}

export const type = (text) => ({ action: 'type', text });
export const key = (keys) => ({ action: 'key', keys });
export const focus = (title, more = {}) => ({ action: 'focus', title, ...more });
export const LONG_WAIT = { action: 'wait', ms: 600_000 };
