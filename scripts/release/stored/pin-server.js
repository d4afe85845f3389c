import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { SPEAKER_MODELS_FOLDER } from '../../../packages/testkit/dist/corpus.js';
import { startPostgres } from '../../../packages/testkit/dist/services.js';
import { pinPath, writePin } from '../pins.js';
import { packHome, refusePaths, writeCompressed } from './archive.js';
import { Gateway, postgresTool, startSpeech, STORES } from './gateway.js';
import { finishWork, readRequests } from './reads.js';
import { startLlm, startValve } from './stand-ins.js';
import { makeTeam } from './team.js';

/** Makes a team's data folder, its backup and the dump of that backup in PostgreSQL, and records what they answer. */
export async function pinServer(release, install) {
  const speech = await startSpeech(install(), '--speaker-models', SPEAKER_MODELS_FOLDER);
  const llm = await startLlm();
  const maker = install();
  const team = await makeTeam(maker, llm, await startValve(speech.url));
  writePin(release, 'team', team);
  // Before the backup, which would fold the killed server's write-ahead log into the database.
  packHome(release, 'data-folder', maker);
  await maker.run(['backup', 'backup.tar']);
  writeCompressed(release, 'backup.tar', readFileSync(join(maker.home, 'backup.tar')), maker.checkout);

  const postgres = await startPostgres();
  try {
    await STORES.backup(release, install(), postgres.url);
    // Comments and psql's own commands name the version, and a key that is new each time.
    const dump = postgresTool('pg_dump', ['--no-owner', '--inserts', postgres.url])
      .replace(/^(--.*|\\(un)?restrict .*)?\n/gm, (line) => (line === '\n' ? line : ''))
      .replace(/\n{3,}/g, '\n\n');
    refusePaths('The dump', dump, maker.checkout);
    writeFileSync(pinPath(release, 'postgres.sql'), dump);
    postgresTool('psql', [postgres.url, '--command', 'create database dump']);

    const services = { speechUrl: speech.url, llmUrl: llm.url };
    let answers;
    for (const [store, load] of Object.entries(STORES)) {
      const installation = install();
      await load(
        release,
        installation,
        store === 'PostgreSQL dump' ? postgres.url.replace(/postgres$/, 'dump') : undefined,
      );
      const idle = await Gateway.open(release, installation, { ...services, concurrency: 0 });
      const own = await idle.answers(await readRequests(idle, team));
      answers ??= own;
      const other = Object.keys(own).find((request) => !isDeepStrictEqual(own[request], answers[request]));
      if (other) throw new Error(`The release answers "${other}" otherwise from its ${store}.`);
      await idle.stop();
      if (store !== 'data folder') continue;
      const usage = await finishWork(await Gateway.open(release, installation, services), team);
      writePin(release, 'usage-when-finished', { usage });
    }
    writePin(release, 'answers', answers);
  } finally {
    await postgres.stop();
  }
}
