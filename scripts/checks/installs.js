// Installs the last commit outside the checkout in each way that users do, and transcribes the sample.
import { spawnSync } from 'node:child_process';
import { copyFileSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { COPIED_NATIVE } from '../pack/plan.js';
import { npm, reportingFailure, run } from '../setup/run.js';
import { root } from '../workspace.js';

const work = mkdtempSync(join(tmpdir(), 'saywire-installs-'));
const SAMPLE = 'my sample.wav';

const outputOf = (description, command, cwd) =>
  run(description, command, { cwd, stdio: ['ignore', 'pipe', 2], encoding: 'utf8' }).stdout;

function folderWithSample(path) {
  mkdirSync(path, { recursive: true });
  copyFileSync(join(root, 'samples', 'hello.wav'), join(path, SAMPLE));
  return path;
}

/** Parsing the whole of standard output also proves that nothing else was printed there. */
function transcribe(saywire, cwd) {
  const args = ['transcribe', SAMPLE, '--model', 'whisper-tiny', '--format', 'json'];
  return JSON.parse(outputOf('transcribe the sample', [...saywire, ...args], cwd)).text;
}

function installInProject(project, source) {
  writeFileSync(join(project, 'package.json'), '{ "private": true }');
  run(`install ${source}`, npm('install', source), { cwd: project });
  for (const name of COPIED_NATIVE) {
    if (existsSync(join(project, 'node_modules', name))) {
      throw new Error(`npm installed ${name} itself, and so ran its install script.`);
    }
  }
  return join(project, 'node_modules', '.bin', 'saywire');
}

function installGlobally(prefix, source) {
  run(`install ${source}`, npm('install', '--global', '--prefix', prefix, source), { cwd: prefix });
  return join(prefix, 'bin', 'saywire');
}

function checkDesktopAlone(clone) {
  const project = join(work, 'desktop');
  const name = outputOf('pack the desktop client', npm('run', 'pack-desktop', '--', project), clone).trim();
  const saywire = installInProject(project, join(project, name));
  const help = outputOf('run the desktop client', [saywire, '--help'], project);
  const env = { ...process.env, SAYWIRE_HOME: join(project, 'home') };
  const { status, stderr } = spawnSync(saywire, ['status'], { env, encoding: 'utf8' });
  if (!help.includes('dictate') || status !== 3 || !stderr.includes('not running')) {
    throw new Error(`The desktop client does not work alone:\n${help}${stderr}`);
  }
  console.log('npm install of the desktop client alone: ok');
}

function checkInstalls() {
  const clone = join(work, 'clone');
  run('clone the checkout', ['git', 'clone', '--quiet', root, clone]);
  const expected = transcribe(npm('start', '--'), folderWithSample(join(clone, 'elsewhere')));
  if (!/hello/i.test(expected)) throw new Error(`npm start heard "${expected}" in the sample.`);
  console.log('npm start in a fresh clone: ok');

  const archive = join(clone, outputOf('pack', npm('pack'), clone).trim());
  const installs = [
    ['archive', installInProject, archive],
    ['repository', installGlobally, `git+${pathToFileURL(clone)}`],
  ];
  for (const [name, install, source] of installs) {
    const folder = folderWithSample(join(work, name));
    const text = transcribe([install(folder, source)], folder);
    if (text !== expected)
      throw new Error(`Installed from the ${name}, it heard "${text}", not "${expected}".`);
    console.log(`npm install from the ${name}: ok`);
  }
  checkDesktopAlone(clone);
}

process.on('exit', () => rmSync(work, { recursive: true, force: true }));
await reportingFailure(checkInstalls);
