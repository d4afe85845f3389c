import { addLoginFlags, logIn, type LoginFlags } from '@saywire/terminal/account';
import type { Command } from 'commander';
import { openDesktopSettings } from '../settings/open-settings.js';

export function define(command: Command): void {
  addLoginFlags(command).action(async (address: string | undefined, flags: LoginFlags) => {
    const { values, secret } = await openDesktopSettings().load();
    await logIn(address, flags, { server: values.client.server, apiKey: secret('SAYWIRE_API_KEY') });
  });
}
