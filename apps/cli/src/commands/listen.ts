import { addAbortSignal } from 'node:stream';
import { decodeFile, listMicrophones, openMicrophone } from '@saywire/audio';
import { DEFAULT_PARTIAL_INTERVAL_MS, LIMITS } from '@saywire/protocol';
import {
  abortOnAny,
  CommandError,
  EXIT,
  exitCodeFor,
  jsonLine,
  messageFor,
  nonEmpty,
  terminal,
  watchInterruption,
  wholeNumber,
} from '@saywire/terminal';
import type { Command } from 'commander';
import {
  connectionReporter,
  jsonPrinter,
  polishedPrinter,
  reportTalkTime,
  textPrinter,
} from '../listen/line-printer.js';
import { pipedPcm } from '../listen/piped-pcm.js';
import { inRealTime } from '../listen/real-time.js';
import { loadSettings } from '../settings/load-settings.js';
import { feed, withFirstChunk } from '../speech/feed.js';
import { addSpeechFlags, toStreamOptions, type SpeechFlags } from '../speech/flags.js';
import { addSpeakerFlags, toSpeakerOptions } from '../speech/speaker-flags.js';
import { SpeechService } from '../speech/speech-service.js';

interface ListenFlags extends SpeechFlags {
  microphone?: string;
  listMicrophones?: boolean;
  partials: boolean;
  partialInterval?: number;
  json?: boolean;
}

export function define(command: Command): void {
  command
    .description('Shows speech as text while it is spoken. Ctrl-C completes the open line and ends.')
    .argument(
      '[file]',
      'a recording to play at its own pace, or - for 16 kHz mono 16-bit PCM on standard input',
    )
    .option(
      '--microphone <name>',
      "a microphone's number or part of its name (default: the system's)",
      nonEmpty,
    )
    .option('--list-microphones', 'list the microphones and exit')
    .option(
      '--partial-interval <ms>',
      `time between updates of the open line (default: ${DEFAULT_PARTIAL_INTERVAL_MS})`,
      wholeNumber(LIMITS.minPartialIntervalMs, LIMITS.maxPartialIntervalMs),
    )
    .option('--no-partials', 'show only completed lines')
    .option('--json', 'print each line event as one line of JSON');
  addSpeakerFlags(addSpeechFlags(command)).action((file: string | undefined, flags: ListenFlags) =>
    flags.listMicrophones ? printMicrophones(flags) : listen(file, flags),
  );
}

async function printMicrophones({ json }: ListenFlags): Promise<void> {
  const microphones = await listMicrophones();
  if (microphones.length === 0) terminal.tell('No microphone was found.');
  for (const microphone of microphones) {
    const { index, name, isDefault } = microphone;
    terminal.print(json ? jsonLine(microphone) : `${index}  ${name}${isDefault ? ' (default)' : ''}\n`);
  }
}

async function* namedFile(path: string, signal: AbortSignal): AsyncGenerator<Uint8Array> {
  try {
    yield* decodeFile(path, { signal });
  } catch (cause) {
    throw new CommandError(exitCodeFor(cause), `${path}: ${messageFor(cause)}`, { cause });
  }
}

async function* microphoneAudio(flags: ListenFlags, signal: AbortSignal): AsyncGenerator<Uint8Array> {
  // Said once sound really arrives, so that nobody speaks too early.
  let announced = flags.quiet;
  for await (const chunk of openMicrophone({ device: flags.microphone, signal })) {
    if (!announced) terminal.tell('Listening. Press Ctrl-C to stop.');
    announced = true;
    yield chunk;
  }
}

async function openAudio(
  file: string | undefined,
  flags: ListenFlags,
  signal: AbortSignal,
): Promise<AsyncIterable<Uint8Array>> {
  if (file === undefined) return microphoneAudio(flags, signal);
  if (flags.microphone) throw new CommandError(EXIT.usage, 'Give a file or --microphone, not both.');
  if (file !== '-') return inRealTime(await withFirstChunk(namedFile(file, signal)), signal);
  if (process.stdin.isTTY)
    throw new CommandError(EXIT.usage, 'Pipe PCM in, or leave out "-" to use the microphone.');
  return pipedPcm(addAbortSignal(signal, process.stdin));
}

async function listen(file: string | undefined, flags: ListenFlags): Promise<void> {
  const partials = flags.partials && (flags.json || terminal.showsPartials);
  const options = toStreamOptions(flags, {
    partials,
    partialIntervalMs: flags.partialInterval,
    ...toSpeakerOptions(flags),
  });
  const ending = abortOnAny(watchInterruption(), terminal.outputClosed);
  const service = new SpeechService(flags, await loadSettings(flags), ending.signal);
  try {
    const audio = await openAudio(file, flags, ending.signal);
    const stream = await service.stream(options);
    stream.addListener(
      flags.json ? jsonPrinter : options.polish ? polishedPrinter() : textPrinter(options.speakers === true),
    );
    stream.addListener(connectionReporter());
    stream.addListener({ onError: () => ending.abort() });

    const audioError = await feed(stream, audio);
    const endedOnPurpose = ending.signal.aborted;
    if (terminal.outputClosed.aborted) return stream.cancel();
    await stream.stop();
    if (!flags.json && !flags.quiet) reportTalkTime(stream.talkTime());
    if (audioError && !endedOnPurpose) throw audioError;
  } finally {
    ending.abort();
    await service.close();
  }
}
