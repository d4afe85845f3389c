import { parseStreamOptions, SCRIPTS, type Script, type StreamOptions } from '@saywire/protocol';
import { CommandError, EXIT, list, messageFor, nonEmpty, oneOf, wholeNumber } from '@saywire/terminal';
import type { Command } from 'commander';
import { addPolishFlags, toPolishInputs, type PolishFlags } from '../polish/flags.js';
import { DEVICES } from '../settings/schema.js';
import type { SpeakerFlags } from './speaker-flags.js';

export interface EngineFlags {
  model?: string;
  partialModel?: string;
  device?: (typeof DEVICES)[number];
  workers?: number;
  threads?: number;
}

export interface SpeechFlags extends EngineFlags, PolishFlags, SpeakerFlags {
  server?: string;
  language?: string;
  languages?: string[];
  translate?: boolean;
  prompt?: string;
  hotwords?: string[];
  words?: boolean;
  providers?: string[];
  script?: Script;
  denoise?: boolean;
  punctuate?: boolean;
  quiet?: boolean;
}

export function addEngineFlags(command: Command): Command {
  return command
    .optionsGroup('Engine:')
    .option(
      '-m, --model <name>',
      'short name, hub name or folder (default: Parakeet once installed, and a Whisper for the hardware)',
      nonEmpty,
    )
    .option('--partial-model <name>', 'a faster model for the text that shows during speech', nonEmpty)
    .option('--device <device>', 'auto, cpu or cuda (default: auto)', oneOf(DEVICES))
    .option('--workers <n>', 'model processes (default: chosen for the hardware)', wholeNumber(1, 256))
    .option('--threads <n>', 'threads in each worker', wholeNumber(1, 256));
}

export function addRecognitionFlags(command: Command): Command {
  command
    .optionsGroup('Recognition:')
    .option('-l, --language <code>', 'the spoken language, such as en or de (default: detected)')
    .option('--languages <a,b>', 'the languages that detection may choose from', list)
    .option('--translate', 'give the text in English')
    .option('--prompt <text>', 'text that sets the topic and the style of writing')
    .option('--hotwords <a,b>', 'names and terms to favour', list)
    .option('--providers <a,b>', "which of a gateway's providers may serve it, such as own or deepgram", list)
    .option('--script <script>', 'write Chinese in simplified or traditional characters', oneOf(SCRIPTS))
    .option('--denoise', 'remove background noise first (needs the denoiser model)')
    .option('--punctuate', "punctuate a model's bare text (default: if the punctuation model is installed)")
    .option('--no-punctuate', "leave a model's bare text as it is")
    .option('--words', 'time each word (shown in JSON)');
  addPolishFlags(command);
  return command;
}

/** For the commands that send audio to a server, whether it is their own or another. */
export function addSpeechFlags(command: Command): Command {
  addRecognitionFlags(command.option('-q, --quiet', 'show no progress, only results and errors'));
  return addEngineFlags(command).option(
    '--server <url>',
    'use a running server (default: SAYWIRE_SERVER, else one is started here). SAYWIRE_API_KEY holds its key',
    nonEmpty,
  );
}

/** Checked here, so that a mistake is reported before any model is loaded. */
export function toStreamOptions(flags: SpeechFlags, more: StreamOptions): StreamOptions {
  const { language, languages, prompt, hotwords, words, script, denoise, punctuate } = flags;
  const task = flags.translate ? 'translate' : undefined;
  try {
    return parseStreamOptions({
      language,
      languages,
      task,
      prompt,
      hotwords,
      words,
      providers: flags.providers,
      polish: flags.polish ?? (flags.translateTo && 'translate'),
      ...toPolishInputs(flags),
      script,
      denoise,
      punctuate,
      ...more,
    });
  } catch (cause) {
    throw new CommandError(EXIT.usage, messageFor(cause).replace(/^Bad "(\w+)[^"]*"/, '--$1'), { cause });
  }
}
