import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Program } from './program.js';

/** Not from a line of the log, where a gateway names the STT servers that it has found. */
const OWN_ADDRESS = /^(?!\{"level").*?(http:\/\/127\.0\.0\.1:[1-9]\d*)\D/m;

export interface LaunchedServer {
  url: string;
  program: Program;
  /** From starting the process to the first 200 of `/readyz`. */
  startMs: number;
}

export async function answersOk(url: string): Promise<boolean> {
  const response = await fetch(url).catch(() => undefined);
  await response?.body?.cancel();
  return response?.ok ?? false;
}

/** Runs `saywire serve` on a free loopback port, as a user would. `main` is the command's built entry file. */
export async function launchSaywire(
  main: string,
  args: readonly string[],
  env?: NodeJS.ProcessEnv,
): Promise<LaunchedServer> {
  // The user's own home would charge their quota, and might send the audio to their cloud fallback.
  const home = mkdtempSync(join(tmpdir(), 'saywire-measure-'));
  const apart = { SAYWIRE_HOME: home, SAYWIRE_DATABASE_URL: undefined, SAYWIRE_SERVICE_TOKEN: undefined };
  const startedMs = performance.now();
  const serve = ['serve', '--no-auth', '--host', '127.0.0.1', '--port', '0'];
  const program = new Program('The server', [process.execPath, main, ...serve, ...args], {
    ...apart,
    // A download and a change of model in mid-run would spoil every figure.
    SAYWIRE_ENGINE_BACKGROUND_DOWNLOAD: 'false',
    ...env,
  });
  program.child.once('close', () => rmSync(home, { recursive: true, force: true }));
  const url = await program.until(async () => OWN_ADDRESS.exec(program.output)?.[1]);
  await program.until(() => answersOk(`${url}/readyz`));
  return { url, program, startMs: performance.now() - startedMs };
}
