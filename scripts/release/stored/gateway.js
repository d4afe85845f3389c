// Opens a release's stored data with any checkout's gateway, and speaks to it over HTTP.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { findPostgres } from '../../../packages/testkit/dist/services.js';
import { until } from '../installation.js';
import { pinPath, readPin } from '../pins.js';
import { answerOf } from './answers.js';
import { readCompressed, unpackHome } from './archive.js';
import { clockAt, TIMES } from './clock.js';

export const SERVICE_TOKEN = 'throwaway-service-token-0123456789abcdef';

export const startSpeech = (installation, ...flags) =>
  installation.serve(
    ['--role', 'stt', '--model', 'whisper-tiny', '--workers', '1', '--threads', '1', ...flags],
    {
      SAYWIRE_SERVICE_TOKEN: SERVICE_TOKEN,
    },
  );

export const postgresTool = (name, args, input) =>
  execFileSync(join(findPostgres(), name), args, { input, encoding: 'utf8', maxBuffer: Infinity });

export function removeFrom({ home }, pattern) {
  for (const name of readdirSync(home).filter((each) => pattern.test(each)))
    rmSync(join(home, name), { recursive: true });
}

export const SQLITE_FILES = /\.(db|sqlite)(-wal|-shm)?$/;

/** The three forms in which one team's data was stored. Each puts it into an installation. */
export const STORES = {
  'data folder'(release, installation) {
    unpackHome(release, 'data-folder', installation);
    Object.assign(installation.env, clockAt(TIMES.opened));
  },
  'PostgreSQL dump'(release, installation, emptyDatabaseUrl) {
    STORES['data folder'](release, installation);
    removeFrom(installation, SQLITE_FILES);
    postgresTool(
      'psql',
      ['--no-psqlrc', '--set=ON_ERROR_STOP=1', emptyDatabaseUrl],
      readFileSync(pinPath(release, 'postgres.sql')),
    );
    installation.env.SAYWIRE_DATABASE_URL = emptyDatabaseUrl;
  },
  async backup(release, installation, emptyDatabaseUrl) {
    STORES['data folder'](release, installation);
    removeFrom(installation, SQLITE_FILES);
    removeFrom(installation, /^blobs$/);
    installation.env.SAYWIRE_DATABASE_URL = emptyDatabaseUrl;
    writeFileSync(join(installation.home, 'backup.tar'), readCompressed(release, 'backup.tar'));
    await installation.run(['restore', 'backup.tar']);
    removeFrom(installation, /^backup\.tar$/);
  },
};

export class Gateway {
  /** `callers` holds the headers that sign each caller in, by name. */
  static async start(installation, { speechUrl, llmUrl, callers, concurrency = 4 }) {
    await installation.run(['config', 'set', 'polish.endpoints.local.url', llmUrl]);
    const flags = ['--role', 'gateway', '--stt-servers', speechUrl];
    const server = await installation.serve(flags, { SAYWIRE_JOBS_CONCURRENCY: String(concurrency) });
    const { key } = JSON.parse(readFileSync(join(installation.home, 'owner-key.json'), 'utf8'));
    return Object.assign(new Gateway(), server, {
      callers: { owner: { authorization: `Bearer ${key}` }, ...callers },
    });
  }

  static open(release, installation, options) {
    return Gateway.start(installation, { ...options, callers: readPin(release, 'team').callers });
  }

  /** `request` reads "CALLER METHOD PATH", and may end in a range such as "bytes=0-9". */
  fetch(request, body, headers) {
    const [caller, method, path, range] = request.split(' ');
    const isJson = body?.constructor === Object;
    return fetch(this.url + path, {
      method,
      headers: {
        ...this.callers[caller],
        ...(range && { range }),
        ...(isJson && { 'content-type': 'application/json' }),
        ...headers,
      },
      body: isJson ? JSON.stringify(body) : body,
    });
  }

  /** Gives the reply's JSON, and throws on a refusal. */
  async call(request, body, headers) {
    const reply = await this.fetch(request, body, headers);
    const text = await reply.text();
    if (!reply.ok) throw new Error(`${request} was answered with ${reply.status}: ${text}`);
    return text ? JSON.parse(text) : undefined;
  }

  /** `item` reads "CALLER PATH". */
  at(item, method, rest = '', body) {
    return this.call(item.replace(' ', ` ${method} `) + rest, body);
  }

  /** Reads a job, note or meeting until `check` holds, by default until nothing more is being done to it. */
  settled(item, check = isAtRest) {
    return until(item, async () => {
      const state = await this.at(item, 'GET');
      return check(state) && state;
    });
  }

  async answers(requests) {
    const answers = {};
    for (const request of requests) answers[request] = await answerOf(await this.fetch(request));
    return answers;
  }
}

const isAtRest = ({ state, tasks = {} }) =>
  !['queued', 'running', 'transcribing'].includes(state) &&
  Object.values(tasks).every(({ problem }) => problem);
