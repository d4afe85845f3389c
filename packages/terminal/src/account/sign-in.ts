import { hostname } from 'node:os';
import { text as readAll } from 'node:stream/consumers';
import { SaywireClient, signInWithDevice } from '@saywire/client';
import { api, type SignedIn, type SignInProvider } from '@saywire/protocol';
import { CommandError, EXIT } from '../exit-codes.js';
import { watchInterruption } from '../interruption.js';
import { terminal } from '../terminal.js';

const SIGN_OUT_TIMEOUT_MS = 10_000;

const thisProgram = () => ({ client: 'program', device: hostname().slice(0, 100) || undefined }) as const;

export const signInWithLink = (client: SaywireClient, token: string): Promise<SignedIn> =>
  client.call(api.signIn.withLink, { body: { token, ...thisProgram() } });

/** From standard input, since other users of the machine can see a command's arguments. */
export async function signInWithKey(url: string): Promise<SignedIn> {
  if (process.stdin.isTTY)
    terminal.tell('Paste the key, then press Enter and Ctrl-D (Ctrl-Z and Enter on Windows).');
  const key = (await readAll(process.stdin)).trim();
  if (!key) throw new CommandError(EXIT.usage, 'No key came on standard input. Pipe one in.');
  const { user } = await new SaywireClient({ url, apiKey: key }).account().identity();
  return { user, key };
}

/** Gives nothing if the server asks for no sign-in. */
export async function signInWithProvider(
  client: SaywireClient,
  wanted: SignInProvider | undefined,
): Promise<SignedIn | undefined> {
  const { required, providers } = await client.call(api.signIn.ways);
  if (!required) return undefined;
  if (!wanted && providers.length > 1) {
    const choices = providers.map(({ id, name }) => `--provider ${id} (${name})`).join(' or ');
    throw new CommandError(EXIT.usage, `This server has two ways to sign in. Add ${choices}.`);
  }
  const provider = wanted ?? providers[0]?.id ?? 'browser';
  const condition = provider === 'browser' ? ' in a browser where you are signed in,' : '';
  const otherwise =
    provider === 'browser'
      ? "\nWith no account yet, ask an admin for an invitation and run saywire login 'LINK'."
      : '';
  return signInWithDevice(client, {
    ...thisProgram(),
    provider,
    signal: watchInterruption(),
    onCode: ({ userCode, verificationUrl }) =>
      terminal.tell(
        `Open ${verificationUrl}${condition} and enter the code ${userCode}${otherwise}\nWaiting for you to approve it…`,
      ),
  });
}

/** Says whether the server heard. */
export function signOut(url: string, apiKey: string): Promise<boolean> {
  return new SaywireClient({ url, apiKey })
    .call(api.signIn.signOut, { signal: AbortSignal.timeout(SIGN_OUT_TIMEOUT_MS) })
    .then(
      () => true,
      () => false,
    );
}
