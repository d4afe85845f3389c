import { SaywireClient } from '@saywire/client';
import { parseLinkFragment, SIGN_IN_PROVIDERS, type SignedIn, type SignInProvider } from '@saywire/protocol';
import { homeFolders, isLoopbackHost } from '@saywire/system';
import { ownerAccess } from '@saywire/system/owner-files';
import { Option, type Command } from 'commander';
import { CommandError, EXIT } from '../exit-codes.js';
import { nonEmpty, oneOf } from '../flag-values.js';
import { terminal } from '../terminal.js';
import { latestLogin, saveLogin, storedKey } from './logins.js';
import { signInWithKey, signInWithLink, signInWithProvider, signOut } from './sign-in.js';

export interface LoginFlags {
  server?: string;
  provider?: SignInProvider;
  withKey?: boolean;
}

/** What the program's settings and environment hold. */
interface Configured {
  server?: string;
  apiKey?: string;
  /** For a command that has a result of its own, and so wants this one's on standard error. */
  isStep?: boolean;
}

function signIn(
  client: SaywireClient,
  fragment: string | undefined,
  flags: LoginFlags,
): Promise<SignedIn | undefined> {
  if (flags.withKey) return signInWithKey(client.url);
  if (!fragment) return signInWithProvider(client, flags.provider);
  const link = parseLinkFragment(`#${fragment}`);
  if (!link)
    throw new CommandError(EXIT.usage, 'That link is incomplete. Copy all of it, and put it in quotes.');
  return signInWithLink(client, link.token);
}

/** `given` is an address or an invitation link. Returns the server's address. */
export async function logIn(
  given: string | undefined,
  flags: LoginFlags,
  configured: Configured,
): Promise<string> {
  // Mail programs put links in angle brackets.
  const [named, fragment] = given?.trim().replace(/^<|>$/g, '').split('#') ?? [];
  const address = flags.server ?? (named || configured.server) ?? (await latestLogin())?.url;
  if (!address) {
    throw new CommandError(
      EXIT.usage,
      "Give the server's address or an invitation link: saywire login https://HOST",
    );
  }
  const client = new SaywireClient({ url: address });
  const { url } = client;
  const { protocol, hostname } = new URL(url);
  if (protocol === 'http:' && !isLoopbackHost(hostname)) {
    terminal.complain('This address is not HTTPS, so others on the network can read your key and audio.');
  }
  const say = (text: string): void => (configured.isStep ? terminal.tell(text) : terminal.print(`${text}\n`));
  const signedIn = await signIn(client, fragment, flags);
  if (!signedIn) {
    say(`${url} asks for no sign-in.`);
    return url;
  }

  const earlier = await storedKey(url).catch(() => undefined);
  const isHere = (await ownerAccess(homeFolders().data, url)) !== undefined;
  const place = await saveLogin({ url, isHere }, signedIn.key!);
  if (earlier && earlier !== signedIn.key) await signOut(url, earlier);
  say(`Signed in to ${url} as ${signedIn.user.name}. The key is kept in ${place}.`);
  if (configured.apiKey) terminal.complain('SAYWIRE_API_KEY is set, and is used instead until you unset it.');
  return url;
}

export const addLoginFlags = (command: Command): Command =>
  command
    .description('Sign in to a gateway with a signed-in browser, GitHub, single sign-on, a link or a key.')
    .argument('[address]', "the server's address, or an invitation link")
    .option('--server <url>', 'the gateway (default: SAYWIRE_SERVER, else the latest login)', nonEmpty)
    .option(
      '--provider <name>',
      'github, oidc, or browser to approve it in the console',
      oneOf(SIGN_IN_PROVIDERS),
    )
    .addOption(
      new Option('--with-key', 'read an API key from standard input, and keep it').conflicts('provider'),
    );
