import type { DryRun, SequenceSummary } from './schemas.js';

export interface PlayOptions {
  signal?: AbortSignal;
  /** Fails at the first step that may reach a terminal, as the windows can change after a dry run. */
  avoidTerminals?: boolean;
  /** A dry run's. Nothing is played if the steps have changed since. */
  revision?: string;
}

/** What other features may do with sequences. */
export interface SavedSequences {
  /** While it is off, `play` rejects. */
  readonly isOn: boolean;
  list(): Promise<SequenceSummary[]>;
  /** Does nothing on the desktop. Rejects for an unknown name or an invalid file. */
  dryRun(name: string): Promise<DryRun>;
  /** Resolves after the last step. Rejects with `cancelled` once stopped, and otherwise names the step that failed. */
  play(name: string, options?: PlayOptions): Promise<void>;
}
