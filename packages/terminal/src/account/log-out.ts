import { SaywireClient } from '@saywire/client';
import type { Command } from 'commander';
import { forgetLogin, latestLogin, storedKey } from './logins.js';
import { signOut } from './sign-in.js';
import { nonEmpty } from '../flag-values.js';
import { terminal } from '../terminal.js';

/** `configuredServer` gives the address in the program's settings. */
export function defineLogout(command: Command, configuredServer: () => Promise<string | undefined>): void {
  command
    .description('End a sign-in on the server, and forget its key here.')
    .option('--server <url>', 'the gateway (default: SAYWIRE_SERVER, else the latest login)', nonEmpty)
    .action(async (flags: { server?: string }) => {
      const address = flags.server ?? (await configuredServer()) ?? (await latestLogin())?.url;
      if (!address) return terminal.print('You are not signed in.\n');
      const { url } = new SaywireClient({ url: address });
      // A locked keyring must not stand in the way of forgetting.
      const key = await storedKey(url).catch(() => '');
      await forgetLogin(url);
      if (key === undefined) return terminal.print(`You are not signed in to ${url}.\n`);
      terminal.print(`Signed out of ${url}.\n`);
      if (key && (await signOut(url, key))) return;
      terminal.complain(
        'The server was not told, so the key is valid until it expires. End it with `saywire keys revoke`.',
      );
    });
}
