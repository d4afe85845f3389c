import { defineLogout } from '@saywire/terminal/account';
import type { Command } from 'commander';
import { openDesktopSettings } from '../settings/open-settings.js';

export const define = (command: Command): void =>
  defineLogout(command, async () => (await openDesktopSettings().load()).values.client.server);
