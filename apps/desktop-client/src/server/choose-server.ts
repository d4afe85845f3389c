import { SaywireError } from '@saywire/protocol';
import { openClientSettings } from '@saywire/settings';
import { homeFolders } from '@saywire/system';
import { reachableUrl, runningGateways } from '@saywire/system/owner-files';
import { findAccess, latestLogin } from '@saywire/terminal/account';
import type { OwnMode } from './own-server.js';
import type { ServerAccess } from './server-link.js';
import { NO_SERVER_PROGRAM, serverProgram } from './server-program.js';
import type { ServerSettings } from './settings.js';

export type ServerChoice =
  | { kind: 'named' | 'running-here'; access: ServerAccess }
  | { kind: 'to-start'; mode: OwnMode; mainFile: string };

const NO_SERVER =
  'No server is set up yet. Run "saywire setup" with the address or invitation link from your team.';

async function namedServer(
  { url, mode }: ServerSettings,
  env: NodeJS.ProcessEnv,
): Promise<string | undefined> {
  if (url || mode !== 'hosted') return url;
  const login = await latestLogin(env);
  if (login && !login.isHere) return login.url;
  return (await openClientSettings(env).load()).values.client.server;
}

async function givenKey(env: NodeJS.ProcessEnv): Promise<string | undefined> {
  const name = 'SAYWIRE_API_KEY';
  return env[name]?.trim() || (await openClientSettings(env).secrets.read()).get(name)?.value;
}

/**
 * Says where speech goes, and starts nothing. No port is ever tried on the off chance, since whatever
 * listens there would get the user's audio.
 */
export async function chooseServer(server: ServerSettings, env: NodeJS.ProcessEnv): Promise<ServerChoice> {
  const named = await namedServer(server, env);
  if (named) return { kind: 'named', access: await findAccess(named, await givenKey(env), env) };

  // SAYWIRE_API_KEY belongs to a named server, and this one would refuse it.
  const [running] = await runningGateways(homeFolders(env).data);
  if (running)
    return { kind: 'running-here', access: await findAccess(reachableUrl(running), undefined, env) };

  const program = serverProgram();
  if (!program)
    throw new SaywireError('bad_settings', server.mode === 'hosted' ? NO_SERVER : NO_SERVER_PROGRAM);
  return {
    kind: 'to-start',
    mode: server.mode === 'byo-key' ? 'byo-key' : 'local',
    mainFile: program.mainFile,
  };
}
