import { randomBytes } from 'node:crypto';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { Gateway, GatewayOptions } from '@saywire/gateway';
import type { SttServer } from '@saywire/stt-server';
import { createLogger, homeFolders, type Logger } from '@saywire/system';
import { terminal } from '@saywire/terminal';
import type { CommandSettings } from '../settings/load-settings.js';
import { asListenError, startLocalServer } from '../speech/local-server.js';

export interface Servers {
  /** The public address: the gateway's, if there is one. */
  url: string;
  stt?: SttServer;
  gateway?: Gateway;
  /** Lets work in hand finish, for up to that long. */
  drain(limitMs: number): Promise<void>;
  close(): Promise<void>;
}

const consoleFolder = (): string =>
  join(dirname(createRequire(import.meta.url).resolve('@saywire/console/package.json')), 'dist');

/** On a terminal, routine log lines would bury the address and break the progress bar. */
const loggerFor = (name: string, { values }: CommandSettings): Logger =>
  createLogger({ name, level: values.log.level ?? (terminal.showsStatus ? 'warn' : 'info') });

async function startGatewayPart(
  settings: CommandSettings,
  localServer?: GatewayOptions['localServer'],
): Promise<Gateway> {
  const { startGateway } = await import('@saywire/gateway');
  const options = {
    dataFolder: homeFolders().data,
    secret: settings.secret,
    staticFolder: consoleFolder(),
    logger: loggerFor('gateway', settings),
    needsBackend: true,
    localServer,
  };
  return startGateway(settings.gateway, options).catch((error: unknown) =>
    Promise.reject(asListenError(error)),
  );
}

/** With Redis, an STT server tells the gateways that it is there, and that it is leaving. */
async function announced(
  stt: SttServer,
  { values, secret }: CommandSettings,
  logger: Logger,
): Promise<Servers> {
  const { url, load, drain, close } = stt;
  const redisUrl = secret('SAYWIRE_REDIS_URL');
  if (!redisUrl) return { url, stt, drain, close };
  const { startAnnouncing } = await import('@saywire/gateway/announcer');
  const serviceToken = secret(values.backends.serviceTokenEnv);
  const { advertiseUrl } = values.server;
  const announcer = await startAnnouncing({ redisUrl, serviceToken, url, advertiseUrl, load, logger }).catch(
    (error: unknown) => close().then(() => Promise.reject(error)),
  );
  stt.ready.then(announcer.announce, announcer.announce);
  return {
    url,
    stt,
    drain: async (limitMs) => void (await Promise.all([drain(limitMs), announcer.announce()])),
    close: () => close().finally(announcer.close),
  };
}

/** Starts what the role asks for. It listens when this resolves, though the model may still be loading. */
export async function startServers(settings: CommandSettings): Promise<Servers> {
  const { server, engine, backends } = settings.values;
  if (server.role === 'gateway') {
    const gateway = await startGatewayPart(settings);
    return { url: gateway.url, gateway, drain: gateway.drain, close: gateway.close };
  }
  const givenToken = settings.secret(backends.serviceTokenEnv);
  const logger = loggerFor('stt-server', settings);
  if (server.role === 'stt') {
    const { host, port, allowedOrigins } = server;
    const stt = await startLocalServer(
      {
        ...engine,
        host,
        port,
        allowedOrigins,
        serviceToken: givenToken,
        metricsToken: settings.secret('SAYWIRE_METRICS_TOKEN'),
        logger,
      },
      { serving: true },
    );
    return announced(stt, settings, logger);
  }

  const serviceToken = givenToken ?? randomBytes(32).toString('hex');
  // First, so that its workers load the model while the gateway starts.
  const stt = await startLocalServer(
    { ...engine, host: '127.0.0.1', port: 0, serviceToken, logger },
    { serving: true },
  );
  try {
    const gateway = await startGatewayPart(settings, { url: stt.url, serviceToken });
    // In this order, or the gateway would send its open streams to the cloud.
    return {
      url: gateway.url,
      stt,
      gateway,
      drain: gateway.drain,
      close: () => gateway.close().finally(stt.close),
    };
  } catch (error) {
    await stt.close();
    throw error;
  }
}
