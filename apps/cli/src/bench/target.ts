import { fileURLToPath } from 'node:url';
import { SaywireClient } from '@saywire/client';
import { describeMachine, launchSaywire } from '@saywire/measure';
import type { StreamOptions } from '@saywire/protocol';
import type { ReadyInfo } from '@saywire/stt-server';
import { createLogger } from '@saywire/system';
import { terminal } from '@saywire/terminal';
import { findAccess } from '@saywire/terminal/account';
import { startLocalServer } from '../speech/local-server.js';
import type { BenchFlags } from './flags.js';

const MAIN = fileURLToPath(new URL('../../dist/main.js', import.meta.url));

/** The server under measurement. Of one that runs elsewhere, only what the protocol tells is known. */
export interface Target {
  url: string;
  apiKey?: string;
  stream?: StreamOptions;
  pid?: number;
  about: {
    model: string;
    device: string;
    workers: number | null;
    threads: number | null;
    machine: string | null;
    warmStartMs: number | null;
  };
  close(): Promise<void>;
}

async function remoteTarget(address: string, { model, ...flags }: BenchFlags): Promise<Target> {
  const unused = (['device', 'workers', 'threads'] as const).find((name) => flags[name] !== undefined);
  if (unused) terminal.complain(`--${unused} has no effect on a server that is already running.`);
  const { url, apiKey } = await findAccess(address, flags.apiKey);
  const about = { model: '', device: '', workers: null, threads: null, machine: null, warmStartMs: null };
  // An empty stream through the SDK, which knows how to explain a wrong address, key or model.
  const stream = new SaywireClient({ url, apiKey }).stream({ model });
  stream.addListener({
    onMessage(message) {
      if (message.type === 'ready') Object.assign(about, { model: message.model, device: message.device });
    },
  });
  await stream.stop();
  return { url, apiKey, stream: { model }, about, close: async () => {} };
}

/** Starts and stops a server in this process, which chooses model and device, shows the download and builds the graphs. */
async function prepareModel({ model, device, workers, threads }: BenchFlags): Promise<ReadyInfo> {
  const logger = createLogger({ name: 'stt-server', level: 'silent' });
  const server = await startLocalServer({
    host: '127.0.0.1',
    port: 0,
    logger,
    model,
    device,
    workers,
    threads,
  });
  return server.ready.finally(() => server.close());
}

async function localTarget({ model, device, workers, threads }: BenchFlags): Promise<Target> {
  const engine = { model, device, workers, threads };
  const ready = await prepareModel(engine);
  const args = Object.entries(engine).flatMap(([name, value]) => (value ? `--${name}=${value}` : []));
  const { url, program, startMs } = await launchSaywire(MAIN, args);
  const about = { ...ready, machine: describeMachine(), warmStartMs: startMs };
  return { url, pid: program.pid, about, close: () => program.stop() };
}

/** SAYWIRE_SERVER is not read: a shared server should be put under load only by naming it. */
export const openTarget = (flags: BenchFlags): Promise<Target> =>
  flags.server ? remoteTarget(flags.server, flags) : localTarget(flags);
