import { SaywireClient } from '@saywire/client';
import { createLogger, homeFolders } from '@saywire/system';
import { Option, type Command } from 'commander';
import { isIPv6 } from 'node:net';
import { reachableUrl, runningGateways } from '@saywire/system/owner-files';
import { nonEmpty } from '@saywire/terminal';
import { connect, latestLogin, storedKey } from '@saywire/terminal/account';
import { loadSettings, type CommandSettings } from '../settings/load-settings.js';

export interface ServerFlags {
  server?: string;
  local?: boolean;
  json?: boolean;
}

export interface GatewayUse {
  /** An admin's command: on this machine's database it acts as the owner, whoever is signed in. */
  asOwner?: boolean;
  /** Refuses to make a database where there is none. */
  mustExist?: boolean;
}

export function addServerFlags(command: Command): Command {
  return command
    .option(
      '--server <url>',
      'the gateway (default: SAYWIRE_SERVER, else the latest login, else this machine)',
      nonEmpty,
    )
    .addOption(new Option('--local', "use this machine's own installation").conflicts('server'));
}

async function withLocal<Result>(
  { values, secret }: CommandSettings,
  apiKey: string | undefined,
  { mustExist }: GatewayUse,
  work: (client: SaywireClient) => Promise<Result>,
): Promise<Result> {
  const { openLocalApi } = await import('@saywire/gateway/local');
  const dataFolder = homeFolders().data;
  const { host, port } = values.server;
  const [listening = new URL(`http://${isIPv6(host) ? `[${host}]` : host}:${port}`)] =
    await runningGateways(dataFolder);
  const logger = createLogger({ name: 'gateway', level: process.env.SAYWIRE_LOG_LEVEL || 'error' });
  const api = await openLocalApi(values, { dataFolder, secret, logger, mustExist });
  try {
    // Nothing is sent to this address. Links are made from it.
    const url = reachableUrl(listening, { fromElsewhere: true });
    return await work(new SaywireClient({ url, apiKey, fetch: api.fetch }));
  } finally {
    await api.close();
  }
}

/** Gives `work` a client of a remote gateway, or of the same routes run here over this machine's database. */
export async function withGateway<Result>(
  flags: ServerFlags,
  work: (client: SaywireClient) => Promise<Result>,
  use: GatewayUse = {},
): Promise<Result> {
  const settings = await loadSettings({ server: flags.server });
  if (flags.local) return withLocal(settings, undefined, use, work);
  const named = settings.values.client.server;
  const givenKey = settings.secret('SAYWIRE_API_KEY');
  if (named) return work(await connect(named, givenKey));
  const latest = await latestLogin();
  if (latest && !latest.isHere) return work(await connect(latest.url, givenKey));
  const apiKey = use.asOwner ? undefined : (givenKey ?? (latest && (await storedKey(latest.url))));
  return withLocal(settings, apiKey, use, work);
}

export const asAdmin = <Result>(
  flags: ServerFlags,
  work: (client: SaywireClient) => Promise<Result>,
): Promise<Result> => withGateway(flags, work, { asOwner: true });
