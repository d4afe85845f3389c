import { SaywireError } from '@saywire/protocol';
import { terminal, whenAborted } from '@saywire/terminal';
import { findAccess } from '@saywire/terminal/account';
import pLimit from 'p-limit';
import { chooseServer } from './choose-server.js';
import { startOwnServer, type OwnServer } from './own-server.js';
import type { ServerAccess } from './server-link.js';
import type { ServerSettings } from './settings.js';

type Mode = ServerSettings['mode'];

const STEADY_AFTER_MS = 60_000;

let own: { server: OwnServer; startedFor: Mode } | undefined;
/** One decision at a time, or two lookups would start two servers. Waiting for a model is not part of it. */
const inTurn = pLimit(1);

async function stopOwn(): Promise<void> {
  const server = own?.server;
  own = undefined;
  await server?.stop();
}

/** After a crash it comes back on the same port, where an open take is trying to reach it. */
function keepRunning(start: (port?: string) => OwnServer, startedFor: Mode, port?: string): OwnServer {
  const server = start(port);
  const startedAtMs = performance.now();
  own = { server, startedFor };
  let url: string | undefined;
  server.ready.then(
    (address) => (url = address),
    // Whoever looked the server up is given this failure.
    () => {},
  );
  server.ended
    .then((exitCode) => {
      if (own?.server !== server) return;
      own = undefined;
      const keepsCrashing = port !== undefined && performance.now() - startedAtMs < STEADY_AFTER_MS;
      // Otherwise the next lookup, which follows any failed connection, starts another.
      if (url && exitCode !== 0 && !keepsCrashing) keepRunning(start, startedFor, new URL(url).port);
    })
    .catch((error: unknown) =>
      terminal.complain(`The server could not be started again. ${SaywireError.from(error).message}`),
    );
  return server;
}

async function decide(settings: ServerSettings, env: NodeJS.ProcessEnv): Promise<ServerAccess | OwnServer> {
  if (own && own.startedFor !== settings.mode) await stopOwn();
  const choice = await chooseServer(settings, env);
  if (choice.kind === 'named') await stopOwn();
  if (own) return own.server;
  if (choice.kind !== 'to-start') return choice.access;

  return keepRunning((port) => startOwnServer(choice.mainFile, choice.mode, env, port), settings.mode);
}

/** The server's address and key. Starts one on this machine where the settings call for it, and waits for it. */
export async function findServer(
  settings: ServerSettings,
  env: NodeJS.ProcessEnv = process.env,
): Promise<ServerAccess> {
  const found = await inTurn(() => decide(settings, env));
  return 'ready' in found ? findAccess(await found.ready, undefined, env) : found;
}

export const stopOwnServer = (): Promise<void> => inTurn(stopOwn);

/** For the start of a command: says where speech goes, and throws what to do if there is nowhere. */
export async function awaitServer(settings: ServerSettings, interrupted: AbortSignal): Promise<void> {
  const choice = await chooseServer(settings, process.env);
  if (choice.kind !== 'to-start') return terminal.tell(`Speech goes to ${choice.access.url}.`);
  terminal.tell(
    settings.mode === 'hosted'
      ? 'No server is set up, so one starts on this machine, and downloads its model if it must. "saywire setup" offers other choices.'
      : `Starting ${choice.mode === 'local' ? 'the server' : 'a gateway to your cloud provider'} on this machine.`,
  );
  await Promise.race([findServer(settings), whenAborted(interrupted)]);
}
