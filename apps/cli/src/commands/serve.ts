import { DEFAULT_PORT } from '@saywire/protocol';
import {
  CommandError,
  EXIT,
  jsonLine,
  list,
  nonEmpty,
  oneOf,
  terminal,
  watchInterruption,
  whenAborted,
  wholeNumber,
} from '@saywire/terminal';
import type { Command } from 'commander';
import { addModelFlags } from '../models/flags.js';
import { addEngineFlags, type EngineFlags } from '../speech/flags.js';
import { addSpeakerModelsFlag } from '../speech/speaker-flags.js';

interface ServeFlags extends EngineFlags {
  sttServers?: string[];
  json?: boolean;
}

export function define(command: Command): void {
  command
    .description(
      'Runs the gateway, the STT server and the page until Ctrl-C. The first start downloads Whisper, and then Parakeet in the background.',
    )
    .option('--host <address>', 'the address to listen on (default: 127.0.0.1)', nonEmpty)
    .option(
      '-p, --port <n>',
      `the port, or 0 for any free one (default: ${DEFAULT_PORT})`,
      wholeNumber(0, 65535),
    )
    .option('--no-auth', 'ask for no sign-in (only on a loopback address)')
    .option(
      '--allowed-origins <a,b>',
      "other sites whose pages may use the server, and a proxy's public address",
      list,
    )
    .option(
      '--role <role>',
      'all, or only the gateway or stt server (default: all)',
      oneOf(['all', 'gateway', 'stt']),
    )
    .option(
      '--stt-servers <a,b>',
      'STT servers that run elsewhere. SAYWIRE_SERVICE_TOKEN holds their token',
      list,
    )
    .option('--max-streams <n>', 'refuse streams past this many', wholeNumber(1, 1_000_000))
    .option('--json', 'once ready, print one line of JSON with the url, model and device');
  addSpeakerModelsFlag(addEngineFlags(command))
    .option('--no-speakers', 'label speakers only in the streams that ask for it')
    .action(serve);
  addModelFlags(command);
}

async function serve({ sttServers, json, ...flags }: ServeFlags): Promise<void> {
  const [{ isLoopbackHost }, { loadSettings }, { startServers }] = await Promise.all([
    import('@saywire/system'),
    import('../settings/load-settings.js'),
    import('../serve/start-servers.js'),
  ]);
  const settings = await loadSettings(flags);
  const { host, auth } = settings.values.server;
  if (!auth && !isLoopbackHost(host)) {
    const exposure = `Anyone who can reach ${host} could use this server`;
    throw new CommandError(EXIT.usage, `${exposure}, so --no-auth needs --host 127.0.0.1.`);
  }
  if (sttServers) settings.gateway.backends.servers = sttServers;

  // A server that the desktop client started must not outlive it, however the client ends.
  const orphaned = new Promise<undefined>((resolve) => {
    if (process.connected === false) resolve(undefined);
    process.once('disconnect', () => resolve(undefined));
  });
  const interrupted = Promise.race([whenAborted(watchInterruption()), orphaned]);
  // Ctrl-C means now. SIGTERM comes from a service manager, which can wait.
  let shouldDrain = false;
  process.prependOnceListener('SIGTERM', () => (shouldDrain = true));
  const { url, stt, gateway, drain, close } = await startServers(settings);
  try {
    if (stt) terminal.tell(`Starting at ${url} and loading the model.`);
    const engine = await Promise.race([stt?.ready, interrupted]);
    if (stt && !engine) return;
    const signInLink = await gateway?.signInLink();
    const lines = [
      gateway ? `Saywire is ready: open ${signInLink ?? url}` : `The STT server is ready at ${url}`,
      signInLink && 'That link signs one browser in as the owner. Commands on this machine need no sign-in.',
      engine &&
        `Model ${engine.model} on ${engine.device} (workers: ${engine.workers}, threads each: ${engine.threads})`,
    ];
    terminal.print(json ? jsonLine({ url, ...engine, signInLink }) : `${lines.filter(Boolean).join('\n')}\n`);
    await interrupted;
    if (shouldDrain) await drain(settings.values.server.drainSeconds * 1000);
  } finally {
    await close();
  }
}
