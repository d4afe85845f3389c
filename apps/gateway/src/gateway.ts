import { SaywireError, validate } from '@saywire/protocol';
import { createLogger, isLoopbackHost, type Logger } from '@saywire/system';
import { Accounts } from './accounts/accounts.js';
import { admitOwner, ownerLink } from './accounts/owner.js';
import { Closers } from './closers.js';
import { startWyoming } from './compatible/wyoming/server.js';
import { assembleFeatures, type Features, type SpeechSources } from './features.js';
import { serveHttp } from './http/server.js';
import { gatewaySettingsSchema, type GatewaySettingsInput } from './settings.js';
import type { BlobStore } from './storage/blobs/blob-store.js';
import { openBlobs } from './storage/blobs/open-blobs.js';
import { openRedis } from './storage/redis.js';
import { openStorage, type Storage } from './storage/storage.js';

export interface GatewayOptions extends SpeechSources {
  /** Holds the SQLite database and the owner's key. */
  dataFolder: string;
  /** Looks up a secret by the name of its variable, such as SAYWIRE_DATABASE_URL. */
  secret?: ((name: string) => string | undefined) | undefined;
  /** Web pages to serve from `/`. */
  staticFolder?: string | undefined;
  logger?: Logger | undefined;
}

export interface Gateway {
  url: string;
  wyomingUrl: string | undefined;
  /** A new one-time link that signs a browser in as the owner. Undefined when the server asks for no key. */
  signInLink(): Promise<string | undefined>;
  /** Admits no new speech and moves live streams on. Resolves when the rest has finished, or the time is up. */
  drain(limitMs: number): Promise<void>;
  close(): Promise<void>;
}

/** What tests reach into. Not exported from the package. */
export interface GatewayParts extends Omit<Features, 'drainSpeech'> {
  storage: Storage;
  blobs: BlobStore;
  accounts: Accounts;
}

/** Opens the stores, puts the features on them, and listens. If a step fails, what was opened is closed. */
export async function assembleGateway(
  input: GatewaySettingsInput,
  options: GatewayOptions,
): Promise<Gateway & GatewayParts> {
  const settings = validate(gatewaySettingsSchema, input);
  const { dataFolder, secret = () => undefined, logger = createLogger({ name: 'gateway' }) } = options;
  if (!settings.server.auth && !isLoopbackHost(settings.server.host)) {
    const message = `--no-auth would let anyone who can reach ${settings.server.host} in. Use it with --host 127.0.0.1, or leave it out.`;
    throw new SaywireError('unsupported_option', message);
  }

  const closers = new Closers(logger);
  try {
    const storage = await openStorage({ dataFolder, databaseUrl: secret('SAYWIRE_DATABASE_URL'), logger });
    closers.add(() => storage.close());
    const blobs = await openBlobs(settings.blobs, dataFolder, secret);
    const redis = await openRedis(secret('SAYWIRE_REDIS_URL'), logger);
    closers.add(() => redis?.close());
    const accounts = await Accounts.open(storage, settings.server, logger);
    closers.add(() => accounts.revocations.close());

    const { drainSpeech, ...features } = await assembleFeatures(
      { settings, secret, storage, blobs, redis, accounts, closers, logger },
      options,
    );
    const { routes, speech } = features;

    const http = await serveHttp(
      { routes, accounts, logger, onError: (error, requestId) => speech.noteError(error, requestId) },
      settings.server,
      options.staticFolder,
    );
    // Connections are dropped last, after each feature has told its streams why.
    closers.atTheEnd(http.dropConnections);
    closers.add(http.stopListening);
    await admitOwner(accounts, dataFolder, http.url).then(
      (stop) => closers.add(stop),
      // With PostgreSQL, a container may have nowhere to write.
      (error: Error) => logger.warn(`Commands on this machine will need a key: ${error.message}`),
    );
    const wyoming = await startWyoming(settings.wyoming, { speech, accounts, logger });
    closers.add(() => wyoming?.close());

    let closing: Promise<void> | undefined;
    return {
      url: http.url,
      wyomingUrl: wyoming?.url,
      signInLink: async () => (settings.server.auth ? ownerLink(accounts, http.url) : undefined),
      drain(limitMs) {
        drainSpeech();
        return http.work.finished(limitMs);
      },
      close: () => (closing ??= closers.closeAll()),
      storage,
      blobs,
      accounts,
      ...features,
    };
  } catch (error) {
    await closers.closeAll();
    throw error;
  }
}
