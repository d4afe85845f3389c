import { dictateInCrowd, type Crowd } from '../../crowd.js';
import type { Rig } from '../rig/rig.js';

const STAGGER_MS = 2000;

export async function runCrowd({ cluster, speech, plan }: Rig, speakers: number): Promise<Crowd> {
  const seconds = plan.crowdSeconds;
  const staggerMs = Math.min(STAGGER_MS, 500 * seconds);
  return dictateInCrowd(await cluster.contender(), speech.takes, { speakers, seconds, staggerMs });
}

/** Servers are slower when they have just started, or have just had their garbage collected. */
export async function warmUp(rig: Rig, speakers: number): Promise<void> {
  if (rig.plan.isTimed) await runCrowd({ ...rig, plan: { ...rig.plan, crowdSeconds: 1 } }, 2 * speakers);
}
