import { availableParallelism } from 'node:os';
import type { TranscriptFormat } from '@saywire/client';
import {
  abortOnAny,
  CommandError,
  EXIT,
  nonEmpty,
  terminal,
  watchInterruption,
  wholeNumber,
} from '@saywire/terminal';
import { Option, type Command } from 'commander';
import { loadSettings } from '../settings/load-settings.js';
import { addSpeechFlags, toStreamOptions, type SpeechFlags } from '../speech/flags.js';
import { addSpeakerFlags, toSpeakerOptions } from '../speech/speaker-flags.js';
import { SpeechService } from '../speech/speech-service.js';
import { transcribeAll } from '../transcribe/batch.js';
import { folderWriter, formatOption, standardOutputWriter } from '../transcribe/result-writer.js';

const USUAL_JOBS = 4;
const MOST_JOBS = 32;

interface TranscribeFlags extends SpeechFlags {
  format?: TranscriptFormat;
  json?: boolean;
  output?: string;
  jobs?: number;
}

export function define(command: Command): void {
  command
    .description('Turns recordings into text or subtitles. A file that fails does not stop the others.')
    .argument('<file...>', 'audio or video files, or - for one on standard input')
    .addOption(formatOption())
    .addOption(
      new Option('--json', 'the same as --format json: one object a file, each on one line').conflicts(
        'format',
      ),
    )
    .option(
      '-o, --output <folder>',
      'write one transcript a file into this folder, and print their paths',
      nonEmpty,
    )
    .option(
      '-j, --jobs <n>',
      `files to work on at once (default: ${USUAL_JOBS} or more)`,
      wholeNumber(1, MOST_JOBS),
    );
  addSpeakerFlags(addSpeechFlags(command)).action(transcribe);
}

async function transcribe(files: string[], flags: TranscribeFlags): Promise<void> {
  const piped = files.filter((file) => file === '-').length;
  if (piped > 1 || (piped && process.stdin.isTTY)) {
    throw new CommandError(
      EXIT.usage,
      '"-" stands for one file piped to standard input. Name the files instead.',
    );
  }
  const format = flags.json ? 'json' : (flags.format ?? 'text');
  // A long line becomes several cues, and only word times say where each begins.
  const words = flags.words || format === 'srt' || format === 'vtt';
  const speakers = toSpeakerOptions(flags, format === 'rttm' ? '--format rttm' : undefined);
  const options = toStreamOptions(flags, { priority: 'file', partials: false, words, ...speakers });
  const ending = abortOnAny(watchInterruption(), terminal.outputClosed);
  const service = new SpeechService(flags, await loadSettings(flags), ending.signal);
  const write = flags.output
    ? await folderWriter(files, format, flags.output)
    : standardOutputWriter(files, format);
  const localJobs = Math.min(MOST_JOBS, Math.max(USUAL_JOBS, availableParallelism()));
  const jobs = flags.jobs ?? (service.isRemote ? USUAL_JOBS : localJobs);
  try {
    process.exitCode = await transcribeAll(files, {
      service,
      options,
      jobs,
      write,
      ending,
      quiet: !!flags.quiet,
    });
  } finally {
    await service.close();
  }
}
