import type { SavedSequences } from '../../sequences/saved-sequences.js';
import type { Action } from './action.js';

export async function playSequence(sequences: SavedSequences, name: string): Promise<Action> {
  const { steps, mayReachTerminal, revision } = await sequences.dryRun(name);
  return {
    title: `Play the sequence "${name}"`,
    content: steps.map(({ text }, at) => `${at + 1}. ${text}`).join('\n'),
    mayReachTerminal,
    async run(signal) {
      // Without a warning of a terminal it must reach none, even if the windows have changed since.
      await sequences.play(name, { signal, revision, avoidTerminals: !mayReachTerminal });
      return `Played "${name}".`;
    },
  };
}
