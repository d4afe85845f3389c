// What outside programs can rely on, as lists of short facts by subject. A later tree may add facts, and lose none.
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import { basename, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { filesUnder } from '../../workspace.js';
import { PROGRAMS } from '../installation.js';
import { exportFacts } from './exports.js';
import { messageFacts, routeFacts } from './schema-facts.js';

const PROBE = fileURLToPath(new URL('probe.js', import.meta.url));
const TOKEN = { SAYWIRE_SERVICE_TOKEN: 'a-service-token-for-tests-alone-0000' };

/** For a program that needs the address of a server to start, and nothing from it. */
async function unreadyServer() {
  const server = createServer((_, response) => response.writeHead(503).end()).unref();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return `http://127.0.0.1:${server.address().port}`;
}

const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value)]));

const probe = async (installation, program, ...args) =>
  JSON.parse(
    await installation.run([join(installation.checkout, PROGRAMS[program]), ...args], { script: PROBE }),
  );

const protocolOf = ({ checkout }) =>
  import(pathToFileURL(createRequire(join(checkout, PROGRAMS.saywire)).resolve('@saywire/protocol')).href);

/** Each reads one area from an `Installation`. */
export const SURFACE = {
  async 'gateway-routes'(installation) {
    const { url } = await installation.serve(
      ['--role', 'gateway', '--stt-servers', await unreadyServer()],
      TOKEN,
    );
    return routeFacts(await (await fetch(`${url}/openapi.json`)).json());
  },

  async 'control-routes'(installation) {
    const client = await installation.dictate(['--stdout', '--server', await unreadyServer()], {
      SAYWIRE_HOTKEY_ENABLED: 'false',
    });
    const document = await (await client.fetch('/v1/openapi.json')).json();
    const events = messageFacts('event', document.components.schemas.Event, 'output', document);
    return { ...routeFacts(document), ...events };
  },

  /** It has no OpenAPI document, so it is asked for every path that the protocol names. */
  async 'stt-routes'(installation) {
    const named = Object.entries(await protocolOf(installation)).filter(([name]) => name.endsWith('_PATH'));
    const { url } = await installation.serve(['--role', 'stt', '--model', 'whisper-tiny', '--workers', '1']);
    const facts = {};
    for (const path of ['/healthz', '/readyz', '/metrics', ...named.map(([, path]) => path).sort()]) {
      for (const method of ['GET', 'POST']) {
        const reply = await fetch(url + path, { method });
        const text = await reply.text();
        const fields = reply.ok && text.startsWith('{') ? Object.keys(JSON.parse(text)) : [];
        const metrics = text.match(/(?<=^# TYPE )saywire_\w+/gm) ?? [];
        if (reply.status !== 404) facts[`${method} ${path}`] = [String(reply.status), ...fields, ...metrics];
      }
    }
    return facts;
  },

  async messages(installation) {
    const { clientMessageSchema, serverMessageSchema } = await protocolOf(installation);
    const factsOf = (sender, schema, io) =>
      messageFacts(sender, schema.toJSONSchema({ io, unrepresentable: 'any' }), io);
    return {
      ...factsOf('client', clientMessageSchema, 'input'),
      ...factsOf('server', serverMessageSchema, 'output'),
    };
  },

  'error-codes': async (installation) =>
    mapValues((await protocolOf(installation)).ERROR_CODES, ({ status, retryable }) => [
      String(status),
      retryable ? 'retryable' : 'final',
    ]),

  commands: (installation) => probe(installation, 'saywire', 'commands'),
  'desktop-commands': (installation) => probe(installation, 'desktop', 'commands'),

  settings: async (installation) => ({
    ...(await probe(installation, 'saywire', 'settings', 'config', 'show')),
    secrets: Object.keys((await installation.json(['config', 'show'])).secrets),
  }),
  'desktop-settings': (installation) => probe(installation, 'desktop', 'settings', 'dictate'),

  exports: ({ checkout }) => exportFacts(checkout),

  /** Found by name and hashed without their imports, so that their folder can move. */
  migrations({ checkout }) {
    const files = filesUnder(join(checkout, 'apps/gateway/src')).filter((file) =>
      /^\d{3}-[\w-]+\.ts$/.test(basename(file)),
    );
    const code = (file) =>
      readFileSync(file, 'utf8')
        .replaceAll('\r', '')
        .replace(/^import [^;]*;\n/gm, '');
    return Object.fromEntries(
      files.map((file) => [basename(file), [createHash('sha256').update(code(file)).digest('hex')]]),
    );
  },
};

/** The released facts that no longer hold. A fact with a mark also stands for the same without it. */
export function lostFacts(released, today) {
  return Object.entries(released).flatMap(([subject, facts]) => {
    if (!today[subject]) return [subject];
    const held = new Set(today[subject].flatMap((fact) => [fact, fact.replace(/[?!]$/, '')]));
    return facts.filter((fact) => !held.has(fact)).map((fact) => `${subject}: ${fact}`);
  });
}
