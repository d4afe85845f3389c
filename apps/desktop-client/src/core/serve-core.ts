import type { FlagValue } from '@saywire/settings';
import type { Logger } from '@saywire/system';
import { createControlApp } from '../control/app.js';
import { ControlClient, type Send } from '../control/control-client.js';
import { listenOnSocket } from '../control/listen.js';
import { relay } from '../control/relay.js';
import { controlSocketPath } from '../control/socket-path.js';
import { openLog } from '../logs/log-file.js';
import { desktopFolder } from '../platform/desktop-folder.js';
import { LiveSettings } from '../settings/live-settings.js';
import type { DesktopSettings } from '../settings/schema.js';
import { Core, type Parts } from './core.js';
import { createHandlers } from './handlers.js';

export interface CoreOptions {
  env?: NodeJS.ProcessEnv;
  /** Settings that the command line holds for as long as the core runs. */
  flags?: FlagValue[];
  /** Insert nothing: text is left to whoever listens to the events. */
  stdout?: boolean;
}

export interface RunningCore {
  client: ControlClient;
  /** The control API, without the socket. */
  send: Send;
  /** Call after sleep. It builds the key hook, the microphone and the connection anew. */
  resume(): Promise<void>;
  /** Takes that are under way are kept. */
  close(): Promise<void>;
}

export interface PartsContext {
  env: NodeJS.ProcessEnv;
  logger: Logger;
  stateFolder: string;
  onProblem(message: string): void;
  hotkeyHeld(): boolean;
}

/** Runs the core on these parts, behind the control socket. Throws `conflict` if one runs already. */
export async function serveCore(
  makeParts: (settings: DesktopSettings, context: PartsContext) => Parts,
  { env = process.env, flags = [], stdout = false }: CoreOptions,
): Promise<RunningCore> {
  let markReady!: (send: Send) => void;
  const ready = new Promise<Send>((resolve) => (markReady = resolve));
  // First, so that a second instance changes no file and hooks no key.
  const closeSocket = await listenOnSocket(controlSocketPath(env), async (request) => (await ready)(request));
  let core: Core | undefined;
  let closing: Promise<void> | undefined;
  const close = (): Promise<void> => (closing ??= Promise.resolve(core?.close()).finally(closeSocket));
  try {
    const stateFolder = desktopFolder(env);
    const logger = openLog(stateFolder, { level: env.SAYWIRE_LOG_LEVEL });
    const settings = await LiveSettings.open(env, flags);
    // Only logged: one such problem is that notifications fail, and a notice of that would fail in turn.
    const onProblem = (message: string): void => logger.warn(message);
    const hotkeyHeld = (): boolean => core?.dictation.isKeyDown ?? false;
    const parts = makeParts(settings.values, { env, logger, stateFolder, onProblem, hotkeyHeld });
    const running = (core = new Core(parts, settings, stateFolder, logger, stdout));
    await running.start();
    const send = createControlApp(
      createHandlers(running),
      (request) => relay(request, running.server),
      logger,
    );
    markReady(send);
    return { client: new ControlClient(send), send, resume: () => running.wake(), close };
  } catch (error) {
    await close();
    throw error;
  }
}
