import { defineLogout } from '@saywire/terminal/account';
import type { Command } from 'commander';
import { loadSettings } from '../settings/load-settings.js';

export const define = (command: Command): void =>
  defineLogout(command, async () => (await loadSettings()).values.client.server);
