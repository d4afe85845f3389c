import { createServer, type Socket } from 'node:net';
import { SaywireError } from '@saywire/protocol';
import { listen } from '@saywire/serving';
import { logFailure, type Logger } from '@saywire/system';
import type { Authenticator } from '../../accounts/authenticator.js';
import type { Speech } from '../../speech/speech-service.js';
import { Conversation, type WyomingParts } from './conversation.js';
import { encodeEvent } from './events.js';
import type { WyomingSettings } from './settings.js';

const MAX_CONNECTIONS = 128;
const IDLE_MS = 60_000;
const CLOSE_GRACE_MS = 5000;

export interface WyomingServer {
  url: string;
  close(): void;
}

async function converse(socket: Socket, parts: WyomingParts, logger: Logger): Promise<void> {
  const conversation = new Conversation(socket, parts);
  socket.on('error', () => {});
  socket.setTimeout(IDLE_MS);
  socket.on('timeout', () => (conversation.isBusy ? socket.setTimeout(IDLE_MS) : socket.destroy()));
  try {
    await conversation.run();
    socket.end();
  } catch (cause) {
    if (socket.destroyed) return;
    const { code, message } =
      cause instanceof SaywireError ? cause : { code: 'internal', message: 'The server failed.' };
    // Home Assistant shows no error, so the log is where its owner can look. It waits until the connection ends.
    logger.warn(
      { code, stack: cause instanceof SaywireError ? undefined : (cause as Error).stack },
      'A Wyoming request failed',
    );
    socket.end(encodeEvent('error', { text: message, code }));
    // Closing with unread audio would reset the connection, and the error would be lost.
    socket.resume();
    setTimeout(() => socket.destroy(), CLOSE_GRACE_MS).unref();
  }
}

/** Gives undefined unless a port is set. */
export async function startWyoming(
  { port, host, user }: WyomingSettings,
  { speech, accounts, logger }: { speech: Speech; accounts: Pick<Authenticator, 'ofUser'>; logger: Logger },
): Promise<WyomingServer | undefined> {
  if (port === undefined) return undefined;
  const badSetting = (message: string): SaywireError => new SaywireError('bad_settings', message);
  if (!user)
    throw badSetting('Wyoming has no sign-in, so its use is charged to one user. Name one in wyoming.user.');
  const parts = { speech, principal: () => accounts.ofUser(user) };
  await parts.principal().catch((error: unknown) => {
    throw error instanceof SaywireError ? badSetting(`wyoming.user cannot be used. ${error.message}`) : error;
  });

  const sockets = new Set<Socket>();
  // A client may shut its side after audio-stop, and still wait for the text.
  const server = createServer({ allowHalfOpen: true, noDelay: true }, (socket) => {
    sockets.add(socket.on('close', () => sockets.delete(socket)));
    converse(socket, parts, logger).catch(logFailure(logger, 'A Wyoming connection'));
  });
  server.maxConnections = MAX_CONNECTIONS;
  const address = await listen(server, { host, port }).catch(({ message }: SaywireError) => {
    throw badSetting(message.replace(/--(port|host)/, 'wyoming.$1'));
  });
  const url = address.replace('http', 'tcp');
  logger.info({ url, user }, 'Wyoming is listening, with no sign-in');
  return {
    url,
    close() {
      server.close();
      for (const socket of sockets) socket.destroy();
    },
  };
}
