import { expect, it } from 'vitest';
import { createLogger, logFailure } from './logger.js';

it.for([
  [Object.assign(new TypeError('my bank details'), { code: 'EIO' }), { error: 'TypeError', code: 'EIO' }],
  ['my bank details', {}],
  [undefined, {}],
])('logs where a failure came from, and none of its words: %s', ([error, fields]) => {
  const lines = [];
  const logger = createLogger({ name: 'test', level: 'info', stream: { write: (line) => lines.push(line) } });
  logFailure(logger, 'A sweep')(error);
  expect(lines.map((line) => JSON.parse(line))).toMatchObject([{ msg: 'A sweep failed', ...fields }]);
  expect(lines[0]).not.toContain('bank');
});
