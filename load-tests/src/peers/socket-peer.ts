import type { Contender } from '@saywire/measure';
import getPort from 'get-port';
import type { Entrant } from '../entrant.js';
import { startPython } from './environment.js';

async function accepts(contender: Contender): Promise<boolean> {
  const probe = new AbortController();
  try {
    await contender.connect({ language: 'en', onText() {}, signal: probe.signal });
    return true;
  } catch {
    return false;
  } finally {
    probe.abort();
  }
}

/** Starts a Python server on a free loopback port. It is ready when it accepts a take, which may load its model. */
export async function startSocketPeer(
  script: string,
  args: (port: string) => string[],
  contenderAt: (url: string) => Contender,
): Promise<Entrant> {
  const port = await getPort({ host: '127.0.0.1' });
  const contender = contenderAt(`ws://127.0.0.1:${port}`);
  const startedMs = performance.now();
  const program = startPython(script, args(String(port)));
  await program.until(() => accepts(contender));
  return { program, contender, startMs: performance.now() - startedMs };
}
