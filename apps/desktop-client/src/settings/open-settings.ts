import { Settings } from '@saywire/settings';
import { desktopSettingsSchema } from './schema.js';

export type DesktopSettingsFiles = Settings<typeof desktopSettingsSchema>;

/** A running core watches the file, so an edit made through this takes effect by itself. */
export const openDesktopSettings = (env: NodeJS.ProcessEnv = process.env): DesktopSettingsFiles =>
  new Settings({
    schema: desktopSettingsSchema,
    fileName: 'desktop.toml',
    variables: { 'server.url': 'SAYWIRE_SERVER' },
    env,
  });
