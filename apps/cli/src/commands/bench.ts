import { list, nonEmpty, wholeNumber } from '@saywire/terminal';
import { Option, type Command } from 'commander';
import type { BenchFlags } from '../bench/flags.js';
import { loadSettings } from '../settings/load-settings.js';
import { addEngineFlags } from '../speech/flags.js';

const MOST_STREAMS = 512;

const streamCounts = (text: string): number[] =>
  [...new Set(list(nonEmpty(text)).map(wholeNumber(1, MOST_STREAMS)))].sort((a, b) => a - b);

export function define(command: Command): void {
  command
    .description(
      'Dictates recordings to a server in real time, more and more at once, and reports the wait from key ' +
        'release to text. A NAME.txt beside a recording is its reference, and adds the word error rate.',
    )
    .argument('[file...]', 'your own recordings (default: the bundled sample)')
    .option(
      '--streams <a,b>',
      'how many dictate at once (default: from 1 to 48, until the server falls behind)',
      streamCounts,
    )
    .option('--takes <n>', 'takes per stream (default: 2, and at least 8 in all)', wholeNumber(1, 1000))
    .option('--cut', 'release the key right on the last sound, which is the hardest case')
    .option('-l, --language <code>', 'the spoken language (default: detected; en for the sample)')
    .addOption(
      new Option('--calibrate', 'test and store whether this model may use the shortened window').conflicts([
        'server',
        'streams',
        'takes',
        'cut',
        'language',
        'workers',
      ]),
    )
    .option('--json', 'print the figures as one line of JSON');
  addEngineFlags(command)
    .option('--server <url>', 'measure a running server instead. SAYWIRE_API_KEY holds its key', nonEmpty)
    .action(async (files: string[], given: BenchFlags) => {
      const { values, secret } = await loadSettings(given);
      const { model, device, workers, threads } = values.engine;
      const flags = given.server
        ? { ...given, apiKey: secret('SAYWIRE_API_KEY') }
        : { ...given, model, device, workers, threads };
      if (flags.calibrate) await (await import('../bench/calibrate.js')).calibrate(files, flags);
      else await (await import('../bench/measure.js')).measure(files, flags);
    });
}
