import { api } from '@saywire/protocol';
import { addLoginFlags, logIn, type LoginFlags } from '@saywire/terminal/account';
import { Option, type Command } from 'commander';
import { withGateway, type ServerFlags } from '../account/gateway.js';
import { reportLink } from '../account/output.js';
import { loadSettings } from '../settings/load-settings.js';

interface Flags extends ServerFlags, LoginFlags {
  browser?: boolean;
}

const printBrowserLink = (flags: Flags): Promise<void> =>
  withGateway(flags, async (client) => reportLink(flags, client, await client.call(api.signIn.createLink)), {
    mustExist: true,
  });

export function define(command: Command): void {
  addLoginFlags(command)
    .addOption(
      new Option('--browser', 'print a link that signs a browser or another device in as you').conflicts([
        'provider',
        'withKey',
      ]),
    )
    .action(async (address: string | undefined, flags: Flags) => {
      if (flags.browser) return printBrowserLink({ server: address, ...flags });
      const { values, secret } = await loadSettings({ server: flags.server });
      await logIn(address, flags, { server: values.client.server, apiKey: secret('SAYWIRE_API_KEY') });
    });
}
