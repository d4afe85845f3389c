// A child that misbehaves on request. What the file named in its setup holds decides how it loads.
import { readFileSync } from 'node:fs';
import { serveParent } from '../dist/index.js';

serveParent(async (scriptFile) => {
  const script = readFileSync(scriptFile, 'utf8');
  if (script === 'throw') throw new Error('The weights are cut short.');
  if (script === 'exit') process.stderr.write('missing metadata', () => process.exit(255));
  if (script === 'exit' || script === 'stall') await new Promise(() => {});
  const notices = [];
  return {
    info: { pid: process.pid },
    notice: (notice) => notices.push(notice),
    async answer(request) {
      if (request === 'exit') process.exit(3);
      if (request === 'throw') throw new Error('No good.');
      if (request === 'block') Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
      if (request === 'forget') await new Promise(() => {});
      return request === 'notices' ? notices : request;
    },
  };
});
