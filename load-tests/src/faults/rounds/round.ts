import { setTimeout as sleep } from 'node:timers/promises';
import { encodeWav } from '@saywire/audio';
import { SaywireClient } from '@saywire/client';
import { joinClips, sum, type Take } from '@saywire/measure';
import { samplesToSeconds, secondsToSamples, USAGE_PATH, usageSchema } from '@saywire/protocol';
import type { Rig } from '../rig/rig.js';
import { holdsWithin, until } from '../rig/until.js';
import { runJob, speak, type Attempt } from './attempts.js';
import { FAULTS, type FaultName, type Scene } from './faults.js';

/** Longer than the 10 s for which a dead gateway's streams keep their places. */
const SETTLE_MS = 20_000;

export interface Round {
  fault: FaultName;
  takes: Attempt[];
  jobs: Attempt[];
  /** From the fault until its mending began, and from then until the cluster was whole. */
  awayMs: number;
  returnMs: number;
  /** What the user was charged, less the audio that they sent. */
  overchargedSeconds: number;
  /** Jobs that an upload, sent again, made twice. */
  extraJobs: number;
}

/** The text of each take, and of the jobs' recording, by name. */
export type References = Map<string, string>;

function recordingOf({ speech: { takes, passage }, plan }: Rig): Take & { file: Blob } {
  const pcm = joinClips([...Array<Int16Array>(plan.jobPassages).fill(passage.pcm), takes[0]!.pcm]);
  return { ...passage, name: 'job', pcm, file: new Blob([encodeWav(pcm)]) };
}

async function newClient({ cluster, plan }: Rig): Promise<SaywireClient> {
  return new SaywireClient({ ...plan.client, url: cluster.balancer.url, apiKey: await cluster.addUser() });
}

export async function hearUndisturbed(rig: Rig): Promise<References> {
  const client = await newClient(rig);
  const attempts: Attempt[] = [];
  for (const take of rig.speech.takes) attempts.push(await speak(client, take, Infinity));
  attempts.push(await runJob(client, recordingOf(rig)));
  const bad = attempts.find(({ text }) => !text);
  if (bad) throw new Error(`With no fault, "${bad.name}" gave no text. ${bad.failure ?? ''}`);
  return new Map(attempts.map(({ name, text }) => [name, text]));
}

/** Counts are reported behind, so they are read once none of the user's streams holds a place. */
async function overcharge(client: SaywireClient, samples: number): Promise<number> {
  let over = NaN;
  await holdsWithin(SETTLE_MS, async () => {
    const usage = await client.request('GET', USAGE_PATH, { schema: usageSchema });
    over = secondsToSamples(usage.audioSeconds.used) - samples;
    return over >= 0 && usage.concurrentStreams.used === 0;
  });
  return samplesToSeconds(over);
}

/**
 * One fault, under a user of its own. People dictate from before it until the cluster is whole again. One job has
 * started when it strikes, and another is uploaded just after.
 */
export async function runRound(rig: Rig, fault: FaultName): Promise<Round> {
  const { cluster, plan, speech } = rig;
  const client = await newClient(rig);
  const recording = recordingOf(rig);
  const takes: Promise<Attempt>[] = [];
  const jobs: Promise<Attempt>[] = [];
  const speaking = new Set<number>();
  let goOn = (): void => {};
  const held = plan.holdsTakes ? new Promise<void>((resolve) => (goOn = resolve)) : undefined;
  let hasJobStarted = false;
  let isOver = false;
  let struckAtMs = 0;

  async function dictate(speaker: number): Promise<void> {
    await sleep((1000 * speaker) / plan.speakers / plan.pace);
    for (let count = 0; count < plan.takesEach || (plan.isTimed && !isOver); count++) {
      const take = speech.takes[(speaker + count) % speech.takes.length]!;
      takes.push(speak(client, take, plan.pace, { held, onLineStarted: () => void speaking.add(speaker) }));
      if ((await takes.at(-1)!).failure) await sleep(500);
    }
  }

  function struck(): ReturnType<Scene['struck']> {
    struckAtMs = performance.now();
    goOn();
    jobs.push(runJob(client, recording));
    const underWay = [...takes];
    return { takesEnded: () => Promise.all(underWay) };
  }

  const speakers = Array.from({ length: plan.speakers }, (_, speaker) => dictate(speaker));
  let awayMs: number, returnMs: number;
  try {
    await until('everyone is speaking', () => speaking.size === plan.speakers);
    jobs.push(runJob(client, recording, () => void (hasJobStarted = true)));
    await until('the job has started', () => hasJobStarted);
    const mend = await FAULTS[fault][1]({ cluster, outageMs: plan.outageMs, struck });
    awayMs = performance.now() - struckAtMs;
    await mend();
    await cluster.whole();
    returnMs = performance.now() - struckAtMs - awayMs;
  } finally {
    isOver = true;
    goOn();
  }
  await Promise.all(speakers);
  const ended = { takes: await Promise.all(takes), jobs: await Promise.all(jobs) };
  const sent = sum([...ended.takes, ...ended.jobs].map(({ samples }) => samples));
  const overchargedSeconds = await overcharge(client, sent);
  const extraJobs = Math.max(0, (await client.jobs().list()).jobs.length - jobs.length);
  return { fault, ...ended, awayMs, returnMs, overchargedSeconds, extraJobs };
}
