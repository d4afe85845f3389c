// The one setting that says which server to use. settings.toml has it for every command, and desktop.toml may
// give dictation another.
import { z } from 'zod';
import { Settings } from './settings.js';

/** The section `client` of either file. */
export const clientSettingsSchema = z
  .strictObject({
    server: z.string().trim().min(1).optional().describe('The address of the server that commands use'),
  })
  .prefault({});

export const CLIENT_VARIABLES = { 'client.server': 'SAYWIRE_SERVER' };

const clientOnlySchema = z.object({ client: clientSettingsSchema });

/** settings.toml for a program that holds no server, and so cannot check the file's other sections. */
export const openClientSettings = (env?: NodeJS.ProcessEnv): Settings<typeof clientOnlySchema> =>
  new Settings({ schema: clientOnlySchema, fileName: 'settings.toml', variables: CLIENT_VARIABLES, env });
