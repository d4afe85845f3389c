import { createCapture } from '../capture/create-capture.js';
import { openDesktop } from '../insertion/open-desktop.js';
import { findServer, stopOwnServer } from '../server/find-server.js';
import { createTrigger } from '../trigger/create-trigger.js';
import { systemInput } from '../voice-control/sequences/input-devices.js';
import { serveCore, type CoreOptions, type RunningCore } from './serve-core.js';

export type { CoreOptions, RunningCore };

/** Starts dictation with the real keys, microphone and windows. Throws `conflict` if it runs already. */
export function startCore(options: CoreOptions = {}): Promise<RunningCore> {
  return serveCore(
    (settings, context) => ({
      trigger: createTrigger(settings.hotkey, context),
      capture: createCapture(settings.microphone, context),
      desktop: openDesktop(settings.insertion, context),
      input: systemInput(context.env),
      findServer: (server) => findServer(server, context.env),
      stopServer: stopOwnServer,
    }),
    options,
  );
}
