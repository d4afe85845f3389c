import { SaywireClient } from '@saywire/client';
import { SIGN_IN_PROVIDERS } from '@saywire/protocol';
import { formatKey, valueAt } from '@saywire/settings';
import { CommandError, EXIT, nonEmpty, oneOf, terminal } from '@saywire/terminal';
import { findAccess, latestLogin, logIn, type LoginFlags } from '@saywire/terminal/account';
import { Option, type Command } from 'commander';
import { askIdentity } from '../server/ask-identity.js';
import { NO_SERVER_PROGRAM, serverProgram, type ServerSetUp } from '../server/server-program.js';
import type { ServerSettings } from '../server/settings.js';
import { openDesktopSettings } from '../settings/open-settings.js';

export type ServerMode = ServerSettings['mode'];
export const SERVER_MODES = ['hosted', 'local', 'byo-key'] as const satisfies ServerMode[];

export interface ModeChoice extends LoginFlags {
  /** False saves the address without asking the server anything. */
  login?: boolean;
  cloud?: string;
}

/** The flags of a `ModeChoice`. */
export const addModeFlags = (command: Command): Command =>
  command
    .option(
      '--provider <name>',
      'hosted: sign in with github, oidc, or browser to approve it in the console',
      oneOf(SIGN_IN_PROVIDERS),
    )
    .option('--cloud <name>', 'byo-key: the speech provider, such as deepgram', nonEmpty)
    .option('--with-key', "read the server's or the provider's key from standard input, and keep it")
    .addOption(new Option('--no-login', 'hosted: only save the address').conflicts(['withKey', 'provider']));

export async function serverSetUp(): Promise<ServerSetUp> {
  const program = serverProgram();
  if (!program) throw new CommandError(EXIT.usage, NO_SERVER_PROGRAM);
  return program.loadSetUp();
}

/** The team's server that was used last, if any. */
export async function knownServer(): Promise<string | undefined> {
  const { values } = await openDesktopSettings().load();
  const login = values.client.server ? undefined : await latestLogin();
  return values.client.server ?? (login?.isHere ? undefined : login?.url);
}

async function joinServer(choice: ModeChoice): Promise<string> {
  const given = choice.server ?? (await knownServer());
  if (!given) {
    throw new CommandError(
      EXIT.usage,
      "Give your team's address or an invitation link: saywire switch-mode hosted https://HOST",
    );
  }
  const [address = '', invitation] = given.trim().replace(/^<|>$/g, '').split('#');
  const { url } = new SaywireClient({ url: address });
  if (choice.login === false) return url;

  const apiKey = (await openDesktopSettings().load()).secret('SAYWIRE_API_KEY');
  if (!invitation && !choice.withKey) {
    const identity = await askIdentity(await findAccess(url, apiKey));
    if (identity !== 'refused') return url;
  }
  return logIn(given, { provider: choice.provider, withKey: choice.withKey }, { apiKey, isStep: true });
}

async function useCloud({ cloud, withKey }: ModeChoice): Promise<void> {
  const setUp = await serverSetUp();
  const { cloudProviders } = await setUp.describe();
  if (cloud === undefined && !withKey && cloudProviders.some(({ enabled }) => enabled)) return;
  const provider = cloudProviders.find(({ name }) => name === cloud?.trim().toLowerCase());
  if (!provider) {
    const names = cloudProviders.map(({ name }) => name).join(', ');
    throw new CommandError(EXIT.usage, `Name a speech provider with --cloud: one of ${names}.`);
  }
  await setUp.addCloudProvider(provider.name, { keyStdin: withKey });
}

function refuseStrayFlags(mode: ServerMode, { server, provider, cloud, withKey }: ModeChoice): void {
  const stray =
    (mode !== 'hosted' &&
      (server ?? provider) &&
      "A server's address and --provider are for the mode hosted.") ||
    (mode !== 'byo-key' && cloud && '--cloud is for the mode byo-key.') ||
    (mode === 'local' && withKey && 'The mode local needs no key.');
  if (stray) throw new CommandError(EXIT.usage, stray);
}

/** The mode is saved last, so a failure leaves dictation as it was. */
export async function switchMode(mode: ServerMode, choice: ModeChoice): Promise<ServerSettings> {
  refuseStrayFlags(mode, choice);
  const files = openDesktopSettings();
  await files.load();
  const url = mode === 'hosted' ? await joinServer(choice) : undefined;
  if (mode === 'local') await serverSetUp();
  if (mode === 'byo-key') await useCloud(choice);
  const changes = [
    { path: ['server', 'mode'], value: mode },
    { path: ['client', 'server'], value: url },
  ];
  await files.file.edit(() => changes);

  const { values, sourceOf } = await files.load();
  for (const { path, value } of changes) {
    if (valueAt(values, path) === value) continue;
    terminal.complain(
      `${sourceOf(path).place} sets ${formatKey(path)}, and is used instead until you unset it.`,
    );
  }
  return { mode, url };
}

export function describeMode({ mode, url }: ServerSettings): string {
  if (url) return `hosted: speech goes to ${url}`;
  return {
    hosted: 'hosted: speech goes to the server that you last signed in to, else to one on this machine',
    local: 'local: dictation starts the whole server on this machine',
    'byo-key':
      'byo-key: dictation starts a gateway on this machine, which sends speech to your cloud provider',
  }[mode];
}
