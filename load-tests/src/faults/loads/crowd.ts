import { dictateInCrowd, type Crowd } from '../../crowd.js';
import type { Rig } from '../rig/rig.js';

const STAGGER_MS = 2000;

export async function runCrowd({ cluster, speech, plan }: Rig, speakers: number): Promise<Crowd> {
  const seconds = plan.crowdSeconds;
  const staggerMs = Math.min(STAGGER_MS, 500 * seconds);
  return dictateInCrowd(await cluster.contender(), speech.takes, { speakers, seconds, staggerMs });
}
