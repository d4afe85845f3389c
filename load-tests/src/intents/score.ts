import type { IntentMatch, SaywireClient } from '@saywire/client';
import { z } from 'zod';

const lines = z.array(z.string());
/** The commands of one application, each with its paraphrases, and lines that should fire none of them. */
export const commandSetsSchema = z.array(
  z.object({ commands: z.record(z.string(), lines), negations: lines, otherCommands: lines, talk: lines }),
);
export type CommandSet = z.infer<typeof commandSetsSchema>[number];

export const KINDS = ['paraphrases', 'negations', 'otherCommands', 'talk'] as const;

export interface Trial {
  kind: (typeof KINDS)[number];
  text: string;
  wanted?: string | undefined;
  match: IntentMatch | undefined;
}

/** Each command is given as one phrase. One pass at the lowest threshold also tells what a higher one would fire. */
export async function runTrials(client: SaywireClient, set: CommandSet, threshold: number): Promise<Trial[]> {
  const intents = client.intents({ threshold });
  for (const command of Object.keys(set.commands)) intents.on(command, () => {});
  const cases = KINDS.flatMap((kind): Omit<Trial, 'match'>[] =>
    kind === 'paraphrases'
      ? Object.entries(set.commands).flatMap(([wanted, texts]) =>
          texts.map((text) => ({ kind, text, wanted })),
        )
      : set[kind].map((text) => ({ kind, text })),
  );
  const trials: Trial[] = [];
  for (const each of cases) trials.push({ ...each, match: await intents.match(each.text) });
  return trials;
}

export const firedAt = ({ match }: Trial, threshold: number): string | undefined =>
  match && match.similarity >= threshold ? match.intent : undefined;

/** The hits, and then the false fires among each kind of line. */
export function tally(trials: Trial[], threshold: number): string[] {
  const share = (kind: Trial['kind'], counts: (fired: string, trial: Trial) => boolean): string => {
    const all = trials.filter((trial) => trial.kind === kind);
    const counted = all.filter((trial) => {
      const fired = firedAt(trial, threshold);
      return fired !== undefined && counts(fired, trial);
    });
    return all.length > 0 ? `${counted.length} of ${all.length}` : '';
  };
  return [
    share('paraphrases', (fired, { wanted }) => fired === wanted),
    ...KINDS.map((kind) => share(kind, (fired, { wanted }) => fired !== wanted)),
  ];
}
