import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { readManifest, root, workspacePackages } from '../workspace.js';
import { planDesktop } from './desktop.js';
import { planPackage } from './plan.js';

/** Plans `app` in a node_modules folder of manifests, where `a>b` is b nested beneath a. */
function plan(manifests) {
  const top = realpathSync(mkdtempSync(join(tmpdir(), 'saywire-plan-')));
  onTestFinished(() => rmSync(top, { recursive: true }));
  const modules = join(top, 'node_modules');
  for (const [place, manifest] of Object.entries(manifests)) {
    const folder = join(modules, place.replaceAll('>', '/node_modules/'));
    mkdirSync(folder, { recursive: true });
    writeFileSync(
      join(folder, 'package.json'),
      JSON.stringify({ name: place.split('>').at(-1), ...manifest }),
    );
  }
  const { copies, ...declared } = planPackage(join(modules, 'app'));
  const short = (path) => path.replace(/.node_modules./g, '>');
  const places = [...copies].map(([place, source]) => [short(place), short(relative(modules, source))]);
  return { copies: Object.fromEntries(places), ...declared };
}

const needs = (...names) => ({ dependencies: Object.fromEntries(names.map((name) => [name, '^1'])) });

test('shares one copy where it can, nests a second version, and survives cycles', () => {
  const { copies } = plan({
    app: { ...needs('a', 'b'), devDependencies: { tool: '1' } },
    a: needs('b', 'c'),
    'a>b': {},
    'a>c': needs('a'),
    b: {},
    tool: {},
  });
  expect(copies).toEqual({ app: 'app', a: 'a', b: 'b', 'a>b': 'a>b', c: 'a>c' });
});

test('leaves native packages to npm, except onnxruntime-node', () => {
  const planned = plan({
    app: { ...needs('onnxruntime-node', 'compiled', 'wrapper'), optionalDependencies: { 'mac-only': '^2' } },
    'onnxruntime-node': { os: ['linux'], scripts: { postinstall: 'download' } },
    compiled: { scripts: { install: 'compile' } },
    wrapper: { optionalDependencies: { 'wrapper-linux': '1' } },
    'wrapper-linux': { os: ['linux'] },
  });
  expect(planned).toEqual({
    copies: { app: 'app', 'onnxruntime-node': 'onnxruntime-node' },
    dependencies: { compiled: '^1', wrapper: '^1' },
    optionalDependencies: { 'mac-only': '^2' },
  });
});

test('the desktop client packs without a server, and leaves npm no key hook to compile', () => {
  const { copies, dependencies, optionalDependencies } = planDesktop();
  const declared = Object.keys({ ...dependencies, ...optionalDependencies });
  const ours = [...copies.keys()].flatMap((name) => /^@saywire\/([^/]+)$/.exec(name)?.[1] ?? []);
  expect(ours.sort().join(' ')).toBe('audio client desktop-client protocol settings system terminal');
  expect([...copies.keys(), ...declared].join(' ')).not.toMatch(/ffmpeg|onnx|sherpa|electron|sqlite/);
  expect(copies.has('uiohook-napi')).toBe(true);
  expect(declared).not.toContain('uiohook-napi');
});

test('every package carries the version of the whole', () => {
  const versions = workspacePackages().map(({ manifest }) => manifest.version);
  expect(new Set(versions)).toEqual(new Set([readManifest(root).version]));
});
