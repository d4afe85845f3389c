import { spawn } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ensureWhisperModel } from '@saywire/hub';
import { Program } from '@saywire/measure';
import { SaywireError } from '@saywire/protocol';
import { availableCores, withFileLock } from '@saywire/system';
import { note } from '../command-line.js';

export const CACHE_FOLDER =
  process.env.SAYWIRE_BENCH_CACHE ??
  join(process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'saywire-bench');

const VENV = join(CACHE_FOLDER, 'venv');
const PYTHON = join(VENV, process.platform === 'win32' ? 'Scripts/python.exe' : 'bin/python');
const UV = 'uv==0.13.8';

const pythonFile = (name: string): string => fileURLToPath(new URL(`../../python/${name}`, import.meta.url));
const requirements = (): string => readFileSync(pythonFile('requirements.txt'), 'utf8');

export function peerVersions(): string[] {
  const pins = requirements().match(/^(whisper-live|whisperlivekit|faster-whisper|ctranslate2)==.*/gm) ?? [];
  return pins.map((pin) => pin.replace('==', ' '));
}

function run(command: string, ...args: string[]): Promise<void> {
  return new Promise((resolve, reject) => {
    const next = 'The peers need Python 3.11 or 3.12 with venv; set PYTHON to choose one.';
    const fail = (): void =>
      reject(new SaywireError('internal', `${command} ${args.join(' ')} failed. ${next}`));
    // uv would not otherwise trust a company's own certificates, as pip is usually set up to.
    spawn(command, args, { stdio: ['ignore', 2, 2], env: { UV_SYSTEM_CERTS: '1', ...process.env } })
      .on('error', fail)
      .on('exit', (code) => (code === 0 ? resolve() : fail()));
  });
}

/** One environment for all peers: PyPI's torch for Linux cannot load without 3 GB of CUDA libraries. */
async function installPeers(): Promise<void> {
  const installed = join(VENV, 'installed.txt');
  if (existsSync(installed) && readFileSync(installed, 'utf8') === requirements()) return;
  note(`Installing the peers from PyPI into ${VENV} (about 6 GB).`);
  if (!existsSync(PYTHON)) await run(process.env.PYTHON ?? 'python3', '-m', 'venv', VENV);
  await run(PYTHON, '-m', 'pip', 'install', '--quiet', UV);
  await run(
    PYTHON,
    '-m',
    'uv',
    'pip',
    'install',
    '--quiet',
    '--no-deps',
    '-r',
    pythonFile('requirements.txt'),
  );
  writeFileSync(installed, requirements());
}

export const fileNameFor = (model: string): string => model.replace(/[^\w.-]+/g, '_');

export interface PeerModel {
  /** The Hugging Face files that Saywire reads too. */
  checkpoint: string;
  /** The same weights as CTranslate2 int8. */
  converted: string;
}

/** Installs the peers and converts the model, each on first use. */
export async function preparePeers(model: string): Promise<PeerModel> {
  const { folder: checkpoint } = await ensureWhisperModel(model);
  const converted = join(CACHE_FOLDER, 'models', `${fileNameFor(model)}-int8`);
  mkdirSync(CACHE_FOLDER, { recursive: true });
  await withFileLock(join(CACHE_FOLDER, 'set-up'), async () => {
    await installPeers();
    if (existsSync(converted)) return;
    note(`Converting ${model} for the peers.`);
    await run(PYTHON, pythonFile('convert_model.py'), checkpoint, `${converted}.draft`);
    renameSync(`${converted}.draft`, converted);
  });
  return { checkpoint, converted };
}

export function startPython(script: string, args: readonly string[], threads = availableCores()): Program {
  const env = { OMP_NUM_THREADS: String(threads), HF_HUB_OFFLINE: '1', CUDA_VISIBLE_DEVICES: '' };
  return new Program(script, [PYTHON, pythonFile(script), ...args], env);
}
