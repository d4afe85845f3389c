import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { gatewaySettingsSchema } from '../../apps/gateway/src/settings.js';
import { needsProgram, ROOT, tempFolder } from '../../packages/testkit/src/index.js';
import {
  DEPLOY,
  DOCKERFILE,
  freshDeployFolder,
  readImage,
  readUnit,
  renderOverlay,
  variablesIn,
} from './read-files.js';
import { needsLinux, pythonProgram, run } from './tools.js';

const TIME_TO_STOP = gatewaySettingsSchema.parse({}).server.drainSeconds + 10;
const TOKENS = ['SAYWIRE_SERVICE_TOKEN', 'SAYWIRE_METRICS_TOKEN'];

describe('the Dockerfile', () => {
  test('passes hadolint', async (context) => {
    const { stdout } = await run(await pythonProgram(context, 'hadolint'), [DOCKERFILE]);
    expect(stdout).toBe('');
  });

  test.for(['gateway', 'stt-cpu', 'stt-cuda'])('%s listens outside, as an ordinary user', (target) => {
    const { uid, env, healthCheck } = readImage(target);
    expect(uid).toBeGreaterThan(0);
    expect(env).toMatchObject({ SAYWIRE_SERVER_HOST: '0.0.0.0', SAYWIRE_SERVER_PORT: '8470' });
    expect(healthCheck).toBeDefined();
  });

  test('has the CUDA version that was checked for this onnxruntime', () => {
    const { version } = createRequire(join(ROOT, 'packages/onnx/'))('onnxruntime-node/package.json');
    const cuda = /ARG CUDA_VERSION=(\d+)/.exec(readFileSync(DOCKERFILE, 'utf8'))[1];
    const advice = 'After an upgrade, see what the provider links to: docs/guide/deploy.md says how';
    expect({ version, cuda }, advice).toEqual({ version: '1.31.1', cuda: '13' });
  });
});

describe('make-secrets.sh', () => {
  test('makes different secrets that only their owner can read, and never replaces one', async (context) => {
    needsLinux(context);
    const deploy = freshDeployFolder();
    const file = join(deploy.folder, 'docker', '.env');
    const given =
      '\uFEFFREDIS_PASSWORD=mine\r\n# POSTGRES_PASSWORD=old\r\nGRAFANA_PASSWORD=\r\nDOMAIN=a.example';
    writeFileSync(file, given);
    await deploy.makeSecrets();
    const text = readFileSync(file, 'utf8');
    const made = variablesIn(text.slice(given.length));
    expect(Object.keys(made)).toEqual([...TOKENS, 'POSTGRES_PASSWORD', 'GRAFANA_PASSWORD']);
    expect(new Set(text.match(/=[\da-f]{64}$/gm)).size).toBe(4);
    expect(statSync(file).mode & 0o777).toBe(0o600);
    await deploy.makeSecrets();
    expect(readFileSync(file, 'utf8')).toBe(text);

    const { postgres, proxy } = (await deploy.compose(context, 'full')).services;
    expect(postgres.environment.POSTGRES_PASSWORD).toBe(made.POSTGRES_PASSWORD);
    expect(proxy.environment.DOMAIN).toBe('a.example');
  });
});

describe.for([
  { name: 'cpu', device: 'cpu', required: TOKENS },
  { name: 'gpu', device: 'cuda', required: [...TOKENS, 'DOMAIN'] },
  {
    name: 'full',
    device: 'cpu',
    required: [...TOKENS, 'DOMAIN', 'POSTGRES_PASSWORD', 'REDIS_PASSWORD', 'GRAFANA_PASSWORD'],
  },
])('the Compose file $name', ({ name, device, required }) => {
  const env = Object.fromEntries(required.map((variable) => [variable, 'given']));

  test('refuses to start without any one secret, and says what to do', async (context) => {
    const deploy = freshDeployFolder();
    await deploy.compose(context, name, env);
    for (const variable of required) {
      await expect(deploy.compose(context, name, { ...env, [variable]: '' })).rejects.toThrow(
        new RegExp(`${variable} is missing a value: (run deploy/make-secrets.sh|add DOMAIN=)`),
      );
    }
  });

  test('confines each service, and opens only the proxy to the network', async (context) => {
    const { services } = await freshDeployFolder().compose(context, name, env);
    for (const [service, { cap_drop, read_only = false, ports = [], volumes }] of Object.entries(services)) {
      expect({ cap_drop, read_only }, service).toEqual({
        cap_drop: ['ALL'],
        read_only: service !== 'prometheus',
      });
      for (const { host_ip } of service === 'proxy' ? [] : ports) expect(host_ip, service).toBe('127.0.0.1');
      for (const { type, source } of volumes)
        if (type === 'bind') expect(existsSync(source), source).toBe(true);
    }
    expect(services.stt.build.target).toBe(`stt-${device}`);
    expect(services.stt.deploy?.resources.reservations.devices[0].driver).toBe(
      device === 'cuda' ? 'nvidia' : undefined,
    );
    for (const { stop_grace_period } of [services.gateway, services.stt])
      expect(stop_grace_period).toBe(`${TIME_TO_STOP}s`);
  });
});

describe('Kubernetes', () => {
  const overlays = readdirSync(join(DEPLOY, 'k8s', 'overlays'));

  test('every overlay matches the strict schemas', async (context) => {
    const file = join(tempFolder(), 'all.yaml');
    const rendered = await Promise.all(overlays.map((name) => renderOverlay(context, name)));
    // The overlays have most resources in common, and each takes a while to check.
    const documents = new Set(rendered.flatMap(({ text }) => text.split('---\n')));
    writeFileSync(file, [...documents].join('---\n'));
    const validate = await pythonProgram(context, 'kubernetes-validate');
    const { stdout } = await run(validate, ['--strict', '--quiet', '-k', '1.30', file]);
    expect(stdout.trim().split('\n')).toEqual([expect.stringContaining('schema for kind ServiceMonitor')]);
  });

  test.for(overlays)('in %s, every name and selector leads somewhere', async (name, context) => {
    const { all, find } = await renderOverlay(context, name);
    const pods = all('Deployment').map(({ spec }) => spec.template);
    const selectors = [
      ...all('Service').map(({ spec }) => spec.selector),
      ...all('PodDisruptionBudget').map(({ spec }) => spec.selector.matchLabels),
      ...all('NetworkPolicy').map(({ spec }) => spec.podSelector.matchLabels),
      find('NetworkPolicy', 'saywire-stt').spec.ingress[0].from[0].podSelector.matchLabels,
    ];
    const labels = pods.map(({ metadata }) => metadata.labels);
    for (const selector of selectors) expect(labels).toContainEqual(expect.objectContaining(selector));
    expect(all('Secret')).toEqual([]);

    for (const { spec } of pods) {
      const [{ image, envFrom, lifecycle, volumeMounts, resources }] = spec.containers;
      expect(find('ConfigMap', envFrom[0].configMapRef.name)).toBeDefined();
      expect(spec.volumes.map((volume) => volume.name)).toEqual(volumeMounts.map((mount) => mount.name));
      for (const { persistentVolumeClaim: claim } of spec.volumes)
        if (claim) expect(find('PersistentVolumeClaim', claim.claimName)).toBeDefined();
      const target = /saywire-([\w-]+):/.exec(image)[1];
      expect(spec.securityContext.runAsUser).toBe(readImage(target).uid);
      expect(resources.limits['nvidia.com/gpu']).toBe(target === 'stt-cuda' ? 1 : undefined);
      const preStopSeconds = Number(lifecycle?.preStop.exec.command[1] ?? 0);
      expect(spec.terminationGracePeriodSeconds).toBe(TIME_TO_STOP + preStopSeconds);
    }

    for (const { spec } of all('HorizontalPodAutoscaler'))
      expect(find('Deployment', spec.scaleTargetRef.name).spec.replicas).toBeUndefined();
    const { rules, tls } = find('Ingress', 'saywire').spec;
    expect([rules[0].host, ...tls[0].hosts]).toEqual(['speech.example.com', 'speech.example.com']);
    expect(find('Service', rules[0].http.paths[0].backend.service.name)).toBeDefined();
  });
});

test('systemd finds no fault with the units', async (context) => {
  const units = readdirSync(join(DEPLOY, 'systemd')).map((name) => join(DEPLOY, 'systemd', name));
  const { stderr } = await run(needsProgram(context, 'systemd-analyze'), ['verify', ...units]);
  // It also reports on the machine's own units.
  expect(stderr).not.toContain('saywire');
  expect(readUnit('saywire@.service')('TimeoutStopSec')).toEqual([String(TIME_TO_STOP)]);
});
