import {
  APP_KINDS,
  RULE_FAMILIES,
  type AppKind,
  type PolishInputs,
  type RuleFamily,
  type Transcript,
} from '@saywire/protocol';
import { nonEmpty } from '@saywire/terminal';
import { InvalidArgumentError, Option, type Command } from 'commander';

export interface PolishFlags {
  polish?: string;
  translateTo?: string;
  selection?: string;
  hint?: string;
  appKind?: AppKind;
  dictionary?: boolean;
  skipRules?: RuleFamily[];
}

function ruleFamilies(text: string): RuleFamily[] {
  return text
    .toLowerCase()
    .split(/[\s,]+/)
    .filter(Boolean)
    .map((name) => {
      const family = RULE_FAMILIES.find((known) => known === name);
      if (!family)
        throw new InvalidArgumentError(
          `There are no rules named "${name}". Choose from ${RULE_FAMILIES.join(', ')}.`,
        );
      return family;
    });
}

export const MODE_HELP =
  'raw, clean, light, structured, formal, prompt, translate, compose, rewrite or a template';

export const addPolishInputFlags = (command: Command): Command =>
  command
    .option('--translate-to <language>', 'for the mode translate (default: English)', nonEmpty)
    .option('--selection <text>', 'the text that rewrite or a template works on')
    .option('--hint <text>', 'how the text should be written')
    .addOption(new Option('--app-kind <kind>', 'the kind of app that the text is for').choices(APP_KINDS))
    .option('--skip-rules <names>', `the rules to leave out: ${RULE_FAMILIES.join(', ')}`, ruleFamilies)
    .option('--no-dictionary', 'leave the dictionaries out');

export const addPolishFlags = (command: Command): Command =>
  addPolishInputFlags(command.optionsGroup('Polish:').option('--polish <mode>', MODE_HELP, nonEmpty));

export function toPolishInputs({
  translateTo,
  selection,
  hint,
  appKind,
  dictionary,
  skipRules,
}: PolishFlags): PolishInputs {
  return {
    translateTo,
    selection,
    context: hint || appKind ? { hint, appKind } : undefined,
    skipRules,
    dictionary: dictionary ? undefined : dictionary,
  };
}

/** What to tell the user when the mode that they asked for was not used. */
export function fallbackNote({
  fallback,
  mode,
  raw,
}: Pick<Transcript, 'fallback' | 'mode' | 'raw'>): string | undefined {
  if (!fallback || !raw || fallback.reason === 'snippet' || fallback.reason === 'too_short') return undefined;
  return `${fallback.message} ${mode === 'unchanged' ? 'The selection is unchanged.' : 'This is the text without it.'}`;
}
