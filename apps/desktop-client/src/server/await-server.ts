import { terminal, whenAborted } from '@saywire/terminal';
import type { ServerSettings } from './settings.js';
import { chooseServer } from './choose-server.js';
import { findServer } from './find-server.js';

/** For the start of a command: says where speech goes, and throws what to do if there is nowhere. */
export async function awaitServer(settings: ServerSettings, interrupted: AbortSignal): Promise<void> {
  const choice = await chooseServer(settings, process.env);
  if (choice.kind !== 'to-start') return terminal.tell(`Speech goes to ${choice.access.url}.`);
  terminal.tell(
    settings.mode === 'hosted'
      ? 'No server is set up, so one starts on this machine, and downloads its model if it must. "saywire setup" offers other choices.'
      : `Starting ${choice.mode === 'local' ? 'the server' : 'a gateway to your cloud provider'} on this machine.`,
  );
  await Promise.race([findServer(settings), whenAborted(interrupted)]);
}
