// The deployment files, as Docker, Compose, Kustomize and systemd would read them.
import { appendFileSync, cpSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { parseAllDocuments } from 'yaml';
import { ROOT, tempFolder } from '../../packages/testkit/src/index.js';
import { condaProgram, run } from './tools.js';

export const DEPLOY = join(ROOT, 'deploy');
export const DOCKERFILE = join(DEPLOY, 'docker', 'Dockerfile');

export const variablesIn = (text) =>
  Object.fromEntries([...text.matchAll(/(\w+)=(\S*)/g)].map(([, name, value]) => [name, value]));

/** What a stage of the Dockerfile sets, with what it inherits. `staged` is the argument of stage.js. */
export function readImage(target) {
  const text = readFileSync(DOCKERFILE, 'utf8').replaceAll('\\\n', '');
  const stage = text.split(/^FROM /m).find((each) => each.split('\n')[0].endsWith(` AS ${target}`));
  if (!stage) return { env: {} };
  const image = readImage(stage.split(' ')[0]);
  for (const [, instruction, rest] of stage.matchAll(/^([A-Z]+) (.*)/gm)) {
    if (instruction === 'ENV') Object.assign(image.env, variablesIn(rest));
    if (instruction === 'USER') image.uid = Number.parseInt(rest);
    if (instruction === 'ENTRYPOINT') image.entrypoint = JSON.parse(rest);
    if (instruction === 'CMD') image.command = JSON.parse(rest);
    if (instruction === 'HEALTHCHECK') image.healthCheck = JSON.parse(rest.split(' CMD ')[1]);
    if (instruction === 'COPY') image.staged = /\/staged\/(\w+) \/opt\/saywire$/.exec(rest)?.[1];
  }
  return image;
}

/** A copy of deploy/ as a new clone has it, with the ways to work in it. */
export function freshDeployFolder() {
  const folder = join(tempFolder(), 'deploy');
  cpSync(DEPLOY, folder, { recursive: true, filter: (path) => !basename(path).endsWith('.env') });
  return {
    folder,
    makeSecrets: (...args) => run('sh', [join(folder, 'make-secrets.sh'), ...args]),
    append: (name, line) => appendFileSync(join(folder, 'docker', name), `${line}\n`),
    async compose(context, name, env = {}) {
      const args = ['--file', join(folder, 'docker', `compose.${name}.yml`), 'config', '--format', 'json'];
      const { stdout, stderr } = await run(await condaProgram(context, 'docker-compose'), args, { env });
      if (stderr) throw new Error(stderr);
      return JSON.parse(stdout);
    },
  };
}

export async function renderOverlay(context, name) {
  const kustomize = await condaProgram(context, 'kustomize');
  const { stdout: text } = await run(kustomize, ['build', join(DEPLOY, 'k8s', 'overlays', name)]);
  const resources = parseAllDocuments(text).map((document) => document.toJS());
  const all = (kind) => resources.filter((resource) => resource.kind === kind);
  const find = (kind, wanted) => all(kind).find(({ metadata }) => metadata.name === wanted);
  return { text, all, find };
}

/** Gives every value of a key in the unit. */
export function readUnit(name, instance = '') {
  const text = readFileSync(join(DEPLOY, 'systemd', name), 'utf8').replaceAll('%i', instance);
  return (key) => [...text.matchAll(new RegExp(`^${key}=(.*)`, 'gm'))].map(([, value]) => value);
}
