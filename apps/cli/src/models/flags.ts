import { toLanguageCode } from '@saywire/protocol';
import { list, wholeNumber } from '@saywire/terminal';
import { InvalidArgumentError, type Command } from 'commander';

export function languageCode(text: string): string {
  const code = toLanguageCode(text);
  if (code) return code;
  throw new InvalidArgumentError(`"${text}" is not a known language. Use a code such as en, de or zh.`);
}

function routes(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const pairs = list(text).map((item): [string, string] => {
    const [, language, model] = /^([^=]+)=\s*(.+)$/.exec(item) ?? [];
    if (!language || !model)
      throw new InvalidArgumentError('Write each as LANGUAGE=MODEL, such as zh=paraformer-zh.');
    return [languageCode(language), model];
  });
  return { ...earlier, ...Object.fromEntries(pairs) };
}

/** For a server that offers more than one model. */
export function addModelFlags(command: Command): Command {
  return command
    .optionsGroup('More models:')
    .option('--no-background-download', 'with no --model, do not download parakeet-v3 (2.5 GB) unasked')
    .option(
      '--allowed-models <a,b>',
      'the other models that clients may name (default: those installed)',
      list,
    )
    .option('--routes <zh=m,de=m>', 'the model for each language, for clients that name none', routes)
    .option('--warm-models <a,b>', 'load these at the start, and never unload them', list)
    .option(
      '--model-idle-seconds <n>',
      'unload a model after this long unused, or 0 for never (default: 600)',
      wholeNumber(0, 604_800),
    )
    .option(
      '--model-memory-mb <n>',
      "unload idle models past this much memory (default: half the machine's)",
      wholeNumber(1, 100_000_000),
    );
}
