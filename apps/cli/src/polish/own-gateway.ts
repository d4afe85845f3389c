import type { Gateway } from '@saywire/gateway';
import { createLogger, homeFolders } from '@saywire/system';
import type { CommandSettings } from '../settings/load-settings.js';

/** Polish and dictionaries live in the gateway, so a command that wants them puts one before its own STT server. */
export async function startOwnGateway(sttUrl: string, { values, secret }: CommandSettings): Promise<Gateway> {
  const { startGateway } = await import('@saywire/gateway');
  const logger = createLogger({ name: 'gateway', level: values.log.level ?? 'silent' });
  const settings = {
    server: { host: '127.0.0.1', port: 0 },
    backends: { servers: [sttUrl] },
    polish: values.polish,
    // It shares the database of any server on this machine, whose jobs are not this command's to run.
    jobs: { ...values.jobs, concurrency: 0 },
    blobs: values.blobs,
  };
  return startGateway(settings, { dataFolder: homeFolders().data, secret, logger });
}
