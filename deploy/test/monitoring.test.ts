import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, onTestFinished, test, vi } from 'vitest';
import { startTestGateway } from '../../apps/gateway/test/harness.js';
import { startMockLlm } from '../../apps/gateway/test/polish/mock-llm.js';
import { SaywireClient } from '../../packages/client/src/index.js';
import { createLogger } from '../../packages/system/src/index.js';
import { needsProgram, SAMPLE_PATH, startSaywire, tempFolder } from '../../packages/testkit/src/index.js';

const SECRETS = {
  SAYWIRE_SERVICE_TOKEN: 'a-service-token-for-tests',
  SAYWIRE_METRICS_TOKEN: 'a-metrics-token-for-tests',
};
const pathOf = (name) => join(import.meta.dirname, '../monitoring', name);
const read = (name) => readFileSync(pathOf(name), 'utf8');
const eventually = (check) => vi.waitFor(check, { timeout: 120_000, interval: 200 });
const matches = (text, pattern) => [...new Set([...text.matchAll(pattern)].map(([, name]) => name))].sort();
const dashboard = JSON.parse(read('grafana/dashboards/saywire.json'));

test('each alert fires when it should, stays quiet when it should, and says what to do', async (context) => {
  await promisify(execFile)(needsProgram(context, 'promtool'), ['test', 'rules', pathOf('alerts.test.yml')]);
  const alerts = matches(read('alerts.yml'), /alert: (\w+)/g);
  expect(matches(read('alerts.test.yml'), /name: (\w+) fires/g)).toEqual(alerts);
  expect(matches(read('alerts.test.yml'), /name: (\w+) stays quiet/g)).toEqual(alerts);
  expect(read('alerts.yml').match(/description: /g)).toHaveLength(alerts.length);
});

/** Runs the shipped configuration, with addresses in place of the names that Compose provides. Gives a way to query. */
async function startPrometheus(program, targets) {
  const folder = tempFolder();
  writeFileSync(join(folder, 'token'), `${SECRETS.SAYWIRE_METRICS_TOKEN}\n`);
  copyFileSync(pathOf('alerts.yml'), join(folder, 'alerts.yml'));
  const configuration = read('prometheus.yml')
    .replaceAll('/run/secrets/metrics_token', 'token')
    .replace('scrape_interval: 15s', 'scrape_interval: 1s')
    .replace(/dns_sd_configs:\s+- \{ names: \[(\w+)\].*/g, (_, name) => {
      const hosts = targets[name].map(({ url }) => new URL(url).host);
      return `static_configs: [{ targets: ${JSON.stringify(hosts)} }]`;
    });
  writeFileSync(join(folder, 'prometheus.yml'), configuration);
  const child = spawn(
    program,
    ['--config.file=prometheus.yml', '--storage.tsdb.path=data', '--web.listen-address=127.0.0.1:0'],
    { cwd: folder },
  );
  const closed = once(child, 'close');
  onTestFinished(() => (child.kill('SIGKILL'), closed));
  let log = '';
  child.stderr.on('data', (text) => (log += text));
  const address = await eventually(() => {
    expect(log).toContain('ready to receive web requests');
    return /msg="Listening on" .*address=(\S+)/.exec(log)[1];
  });
  return async (query) => {
    const reply = await (
      await fetch(`http://${address}/api/v1/query?${new URLSearchParams({ query })}`)
    ).json();
    expect(reply, query).toMatchObject({ status: 'success' });
    return reply.data.result.map(({ value }) => Number(value[1]));
  };
}

test('Prometheus scrapes two gateways and an STT server at work, and every panel has data', async (context) => {
  const program = needsProgram(context, 'prometheus');
  const env = { ...SECRETS, SAYWIRE_LOG_LEVEL: 'debug' };
  const stt = await startSaywire(['--role', 'stt', '--workers', '1', '--threads', '1'], { env });
  const llm = await startMockLlm();
  const settings = {
    backends: { servers: [stt.url] },
    polish: { deadlineMs: 60_000, endpoints: { local: llm.endpoint() } },
  };
  let gatewayLog = '';
  const logger = createLogger({
    name: 'gateway',
    level: 'debug',
    stream: { write: (line) => (gatewayLog += line) },
  });
  const gateways = [
    await startTestGateway(settings, { secrets: SECRETS, logger }),
    await startTestGateway(settings, { secrets: SECRETS }),
  ];
  const query = await startPrometheus(program, { gateway: gateways, stt: [stt] });
  // A rate needs a reading from before the work.
  await eventually(async () => expect(await query('up')).toEqual([1, 1, 1]));

  const user = await gateways[0].addUser();
  const client = new SaywireClient({ url: gateways[0].url, apiKey: user.key });
  const wav = readFileSync(SAMPLE_PATH);
  const pcm = wav.subarray(wav.indexOf('data') + 8);
  const seconds = pcm.length / 32_000;
  async function dictate() {
    const stream = client.stream({ language: 'en', polish: 'light' });
    const partial = new Promise((resolve) => stream.addListener({ onLineTextChanged: resolve }));
    await stream.write(pcm.subarray(0, 2 * 32_000));
    await partial;
    await stream.write(pcm.subarray(2 * 32_000));
    expect((await stream.stop()).text).toMatch(/hello/i);
    return stream.requestId;
  }
  const requestId = await dictate();
  // Series with an engine's own labels appear with the first take, so their rates need a second.
  await eventually(async () => expect(await query('saywire_stt_release_to_text_seconds_count')).toEqual([1]));
  await dictate();
  const form = new FormData();
  form.set('options', '{"language": "en"}');
  form.set('file', new Blob([wav]), 'hello.wav');
  expect((await user.call('POST', '/v1/jobs', form)).status).toBe(202);
  const limited = await gateways[1].addUser({ plan: { audioSecondsPerMonth: 0 } });
  expect((await limited.call('POST', '/v1/transcribe', form)).body.error.code).toBe('quota_exceeded');

  const totals = {
    'sum(saywire_gateway_jobs_ended_total{outcome="completed"})': 1,
    'sum(saywire_gateway_release_to_text_seconds_count)': 2,
    'sum(saywire_gateway_polish_total{outcome="llm"})': 2,
    'sum(saywire_gateway_quota_refusals_total)': 1,
    'sum(saywire_gateway_streams)': 0,
    // Both gateways use this server, and it is still counted once.
    'sum(saywire_stt_ready)': 1,
    'sum(saywire_stt_audio_seconds_total)': expect.closeTo(3 * seconds, 1),
  };
  for (const [sum, total] of Object.entries(totals))
    await eventually(async () => expect(await query(sum), sum).toEqual([total]));

  const queries = dashboard.panels.flatMap(({ targets = [] }) => targets.map(({ expr }) => expr));
  expect(queries.length).toBeGreaterThan(30);
  // On a busy machine a scrape may time out, which hides its series until the next.
  const expectData = (expr) =>
    eventually(async () => expect((await query(expr)).filter(Number.isFinite), expr).not.toEqual([]));
  for (const expr of queries) await expectData(expr.replaceAll('$__rate_interval', '10m'));
  for (const selector of matches(read('alerts.yml'), /(saywire_\w+(\{.*?\})?)/g)) {
    // No cloud provider is enabled here.
    await expectData(selector.replace('{to!="own"}', ''));
  }

  const headers = { authorization: `Bearer ${SECRETS.SAYWIRE_METRICS_TOKEN}` };
  const manual = read('../../docs/reference/monitoring.md');
  for (const [part, { url }] of Object.entries({ gateway: gateways[0], stt })) {
    const page = await (await fetch(`${url}/metrics`, { headers })).text();
    const section = manual.split('\n#').find((text) => text.includes(`start with \`saywire_${part}_\``));
    expect(matches(section, /^\| `(\w+)`/gm)).toEqual(matches(page, /^# TYPE saywire_[a-z]+_(\w+)/gm));
    expect((await fetch(`${url}/metrics`)).status).toBe(401);
    expect((await fetch(`${url}/v1/models`, { headers })).status).toBe(401);
  }

  const entries = (gatewayLog + stt.output.stderr)
    .split('\n')
    .filter((line) => line.includes(requestId))
    .map((line) => JSON.parse(line));
  expect(entries).toContainEqual(expect.objectContaining({ name: 'gateway', userId: user.id }));
  expect(entries).toContainEqual(expect.objectContaining({ name: 'stt-server', msg: 'A stream ended' }));
  expect(entries).toContainEqual(expect.objectContaining({ workerPid: expect.any(Number) }));
  expect(gatewayLog + stt.output.stderr).not.toMatch(/hello|token-for-tests/i);
});
