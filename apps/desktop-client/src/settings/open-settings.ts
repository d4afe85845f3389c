import { CLIENT_VARIABLES, Settings } from '@saywire/settings';
import { desktopSettingsSchema } from './schema.js';

export type DesktopSettingsFiles = Settings<typeof desktopSettingsSchema>;

/** A running core watches the file, so an edit made through this takes effect by itself. */
export const openDesktopSettings = (env: NodeJS.ProcessEnv = process.env): DesktopSettingsFiles =>
  new Settings({
    schema: desktopSettingsSchema,
    fileName: 'desktop.toml',
    variables: { ...CLIENT_VARIABLES, 'server.url': CLIENT_VARIABLES['client.server'] },
    renamed: [{ from: ['server', 'url'], to: ['client', 'server'] }],
    env,
  });
