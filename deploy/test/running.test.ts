// Starts the images' build output as each kind of deployment would, and uses it as docs/guide/deploy.md says.
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import {
  freePort,
  needsProgram,
  runSaywire,
  SAMPLE_PATH,
  Service,
  startPostgres,
  startRedis,
  tempFolder,
  testModelFolder,
} from '../../packages/testkit/src/index.js';
import { eventually, newVolume, rootOf, startContainer, startProcess } from './containers.js';
import { freshDeployFolder, readImage, readUnit, renderOverlay, variablesIn } from './read-files.js';
import { condaProgram, needsLinux, run } from './tools.js';

const SMALL_ENGINE = 'SAYWIRE_ENGINE_MODEL=whisper-tiny\nSAYWIRE_ENGINE_WORKERS=1\nHF_HUB_OFFLINE=1';
const WORDS = /short test/i;

let models;
/** One for all the tests. It starts with the checkpoint alone, so the first server has to write its graphs there. */
async function modelVolume() {
  if (models) return models;
  models = newVolume(readImage('stt-cpu'));
  const source = await testModelFolder();
  cpSync(source, join(models, basename(source)), { recursive: true });
  await run('chown', ['-R', `--reference=${models}`, models]);
  return models;
}

async function mountsFor(image, paths, shared = {}) {
  const known = { '/models': await modelVolume(), ...shared };
  return Object.fromEntries(paths.map((path) => [path, known[path] ?? newVolume(image)]));
}

async function startService({ build, environment, volumes }, port, addresses, shared) {
  const image = readImage(build.target);
  const paths = volumes.map(({ target }) => target);
  const mounts = await mountsFor(image, paths, shared);
  return startContainer(image, { env: environment, mounts, addresses, port });
}

async function composeServices(context, name, domain) {
  const deploy = freshDeployFolder();
  await condaProgram(context, 'docker-compose');
  await deploy.makeSecrets();
  if (domain) deploy.append('.env', `DOMAIN=${domain}`);
  deploy.append('stt.env', SMALL_ENGINE);
  return (await deploy.compose(context, name)).services;
}

/** The first admin's way in: a link from inside the gateway, used on another machine. */
async function signInAndTranscribe(gateway, url, trust = {}) {
  const link = (await gateway.exec(['saywire', 'login', '--browser'])).trim();
  expect(link.startsWith(`${url}/#`), link).toBe(true);
  await eventually(async () => expect((await fetch(`${gateway.url}/readyz`)).status).toBe(200));
  const env = { SAYWIRE_HOME: tempFolder(), ...trust };
  expect(await runSaywire(['login', link], { env })).toMatchObject({ code: 0 });
  // A file goes through the store for audio and the job queue, and live speech through a WebSocket.
  const file = await runSaywire(['transcribe', SAMPLE_PATH, '--server', url], { env });
  expect(file.stdout, file.stderr).toMatch(WORDS);
  const wav = readFileSync(SAMPLE_PATH);
  const input = wav.subarray(wav.indexOf('data') + 8);
  const live = await runSaywire(['listen', '-', '--server', url], { env, input });
  expect(live.stdout, live.stderr).toMatch(WORDS);
  expect(await (await fetch(gateway.url)).text()).toContain('<title>Saywire');
}

async function expectCleanStop(...containers) {
  for (const container of containers) {
    expect(await container.stop()).toBe(0);
    expect(container.log()).not.toMatch(/is not a setting|"level":(50|"error")/);
  }
}

async function scrape({ url }, token, path = '/metrics') {
  const response = await fetch(`${url}${path}`, { headers: { authorization: `Bearer ${token}` } });
  expect(response.status).toBe(200);
  return response.text();
}

test("the gateway's image has no engine, and neither has the desktop's libraries", async (context) => {
  needsLinux(context);
  const packagesOf = async (target) =>
    readdirSync(join(await rootOf(readImage(target)), 'opt/saywire/node_modules')).join(' ');
  expect(await packagesOf('gateway')).not.toMatch(/onnx|decibri|ffmpeg|uiohook|nut-tree/);
  expect(await packagesOf('stt-cpu')).toContain('onnxruntime-node');
  expect(await packagesOf('stt-cpu')).not.toMatch(/ffmpeg|uiohook|nut-tree/);
});

test('compose.cpu.yml transcribes', async (context) => {
  const services = await composeServices(context, 'cpu');
  const [port, sttPort] = [await freePort(), await freePort()];
  const addresses = { 'stt:8470': `127.0.0.1:${sttPort}`, 'localhost:8470': `127.0.0.1:${port}` };
  const gateway = await startService(services.gateway, port, addresses);
  await gateway.healthy();
  await expect(gateway.exec(readImage('stt-cpu').healthCheck)).rejects.toMatchObject({ code: 1 });
  await expect(gateway.exec(['saywire', 'models'])).rejects.toThrow('Run it in an STT image');
  const stt = await startService(services.stt, sttPort, addresses);
  await stt.healthy();
  await signInAndTranscribe(gateway, gateway.url);
  await expectCleanStop(gateway, stt);
});

test('compose.gpu.yml never falls back on the CPU unnoticed', async (context) => {
  if (existsSync('/dev/nvidiactl')) context.skip('needs a machine with no GPU');
  const stt = await startService((await composeServices(context, 'gpu', 'localhost')).stt, await freePort());
  expect(await stt.ended).not.toBe(0);
  expect(stt.log()).toContain('CUDA is not available');
});

/** The shipped Caddyfile, kept on loopback. For `localhost`, Caddy signs the certificate itself. */
async function startProxy(context, { environment, volumes }, gatewayPort) {
  const folder = tempFolder();
  const text = readFileSync(volumes.find(({ type }) => type === 'bind').source, 'utf8')
    .replace('admin off', 'admin off\n\tdefault_bind 127.0.0.1\n\tauto_https disable_redirects')
    .replace('gateway 8470', `localhost ${gatewayPort}`);
  writeFileSync(join(folder, 'Caddyfile'), text);
  const env = { ...environment, XDG_DATA_HOME: folder, XDG_CONFIG_HOME: folder };
  const proxy = startProcess([await condaProgram(context, 'caddy'), 'run'], { cwd: folder, env });
  await eventually(() => expect(proxy.log()).toContain('certificate obtained successfully'));
  return { NODE_EXTRA_CA_CERTS: join(folder, 'caddy/pki/authorities/local/root.crt') };
}

async function startStores({ redis, postgres }) {
  const port = await freePort();
  const [program, ...flags] = redis.command;
  flags.push('--bind', '127.0.0.1', '--port', String(port));
  await new Service('', { program, flags, options: { cwd: tempFolder() } }).start();
  const database = new URL((await startPostgres()).url);
  const env = { PATH: process.env.PATH, ...redis.environment, PGPORT: database.port };
  const { POSTGRES_USER: user } = postgres.environment;
  await run('createdb', ['--host=127.0.0.1', `--username=${user}`, user], { env });
  const [, isReady, ...postgresFlags] = postgres.healthcheck.test;
  await run(isReady, postgresFlags, { env });
  const [, client, ...redisFlags] = redis.healthcheck.test;
  await run(client, ['-p', String(port), ...redisFlags], { env });
  return { 'redis:6379': `127.0.0.1:${port}`, 'postgres:5432': database.host };
}

test('compose.full.yml transcribes over TLS, on PostgreSQL and Redis', async (context) => {
  for (const program of ['redis-server', 'createdb']) needsProgram(context, program);
  const domain = `localhost:${await freePort()}`;
  const services = await composeServices(context, 'full', domain);
  const addresses = await startStores(services);
  const shared = { '/data': newVolume(readImage('gateway')) };
  const start = async (service) => startService(service, await freePort(), addresses, shared);
  const containers = await Promise.all([services.gateway, services.gateway, services.stt].map(start));
  const [first, second, stt] = containers;
  const trust = await startProxy(context, services.proxy, new URL(first.url).port);
  await Promise.all(containers.map((container) => container.healthy()));
  // The link comes from one replica, and is used at the other.
  await signInAndTranscribe({ ...first, exec: second.exec }, `https://${domain}`, trust);
  const token = services.gateway.environment.SAYWIRE_METRICS_TOKEN;
  expect(await scrape(second, token)).toContain('saywire_gateway_streams');
  expect(await scrape(stt, token)).toContain('saywire_stt_ready 1');
  await expectCleanStop(...containers);
});

async function startPod({ find }, name, secret, { port, addresses, settings }) {
  const [container] = find('Deployment', name).spec.template.spec.containers;
  const sources = container.envFrom.map(({ configMapRef }) =>
    configMapRef ? find('ConfigMap', configMapRef.name).data : secret,
  );
  const env = Object.assign({}, ...sources, settings);
  for (const { name: variable, value, valueFrom } of container.env) {
    const { key, optional } = valueFrom?.secretKeyRef ?? {};
    if (!optional) expect((env[variable] = value ?? secret[key]), variable).toBeDefined();
  }
  const image = readImage(/saywire-([\w-]+):/.exec(container.image)[1]);
  const paths = container.volumeMounts.map(({ mountPath }) => mountPath);
  const pod = await startContainer(image, { env, mounts: await mountsFor(image, paths), addresses, port });
  for (const { httpGet } of [container.startupProbe, container.livenessProbe, container.readinessProbe]) {
    const { containerPort } = container.ports.find((each) => each.name === httpGet.port);
    expect(String(containerPort)).toBe(image.env.SAYWIRE_SERVER_PORT);
    await eventually(async () => expect((await fetch(`${pod.url}${httpGet.path}`)).status).toBe(200));
  }
  return pod;
}

test('the Kubernetes pods pass their probes, transcribe, and give the autoscaler its metric', async (context) => {
  for (const program of ['redis-server', 'createdb']) needsProgram(context, program);
  const overlay = await renderOverlay(context, 'cpu');
  const file = join(tempFolder(), 'saywire.env');
  await freshDeployFolder().makeSecrets(file);
  const secret = {
    ...variablesIn(readFileSync(file, 'utf8')),
    SAYWIRE_DATABASE_URL: (await startPostgres()).url,
    SAYWIRE_REDIS_URL: (await startRedis()).url,
  };
  const [port, sttPort] = [await freePort(), await freePort()];
  const addresses = { 'https://speech.example.com': `http://127.0.0.1:${port}` };
  const [gateway, stt] = await Promise.all([
    startPod(overlay, 'saywire-gateway', secret, { port, addresses }),
    startPod(overlay, 'saywire-stt', secret, { port: sttPort, settings: variablesIn(SMALL_ENGINE) }),
  ]);
  await signInAndTranscribe(gateway, gateway.url);

  const { find } = await renderOverlay(context, 'production');
  const [{ path, authorization }] = find('ServiceMonitor', 'saywire').spec.endpoints;
  const token = secret[authorization.credentials.key];
  const { name } = find('HorizontalPodAutoscaler', 'saywire-stt').spec.metrics[0].pods.metric;
  expect(await scrape(stt, token, path)).toContain(`\n${name} 0`);
  expect(await scrape(gateway, token, path)).toContain('saywire_gateway_streams');
  await expectCleanStop(gateway, stt);
});

test("the systemd units' commands serve and back up", async (context) => {
  needsLinux(context);
  const [server, backup] = [readUnit('saywire@.service', 'all'), readUnit('saywire-backup.service')];
  const image = { ...readImage('stt-cpu'), env: {} };
  const states = backup('StateDirectory')[0].split(' ');
  const cache = { [`/var/cache/${server('CacheDirectory')}`]: await modelVolume() };
  const paths = ['/tmp', ...states.map((name) => `/var/lib/${name}`), ...Object.keys(cache)];
  const mounts = await mountsFor(image, paths, cache);
  const service = await startContainer(image, {
    command: server('ExecStart')[0].split(' '),
    env: variablesIn(`${server('Environment')} ${SMALL_ENGINE}`),
    mounts,
    port: await freePort(),
  });
  await service.healthy();
  await signInAndTranscribe(service, service.url);
  for (const command of backup('ExecStart')) await service.exec(command.split(' '));
  expect(readdirSync(mounts['/var/lib/saywire-backups'])).toEqual([expect.stringMatching(/\.tar$/)]);
  await expectCleanStop(service);
});
