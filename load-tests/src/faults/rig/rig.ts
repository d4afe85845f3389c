import type { Plan } from '../plan.js';
import type { Verdict } from '../../verdicts.js';
import type { Cluster } from './cluster.js';
import type { Speech } from './speech.js';

/** What every case works with. */
export interface Rig {
  cluster: Cluster;
  speech: Speech;
  plan: Plan;
}

export interface Findings {
  verdicts: Verdict[];
  /** Markdown. */
  tables?: string[];
}

/** A verdict on times or memory, which a short run does not give. */
export const timed = ({ isTimed }: Plan, verdict: Verdict): Verdict[] => (isTimed ? [verdict] : []);
