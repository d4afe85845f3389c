import { setTimeout as sleep } from 'node:timers/promises';
import { SaywireClient } from '@saywire/client';
import { treeUse, type LaunchedServer } from '@saywire/measure';
import { SAMPLE_RATE_HZ, samplesToSeconds } from '@saywire/protocol';
import {
  analyseWindow,
  findTurns,
  openSpeakerModels,
  stepSamples,
  type AnalysedWindow,
} from '@saywire/speakers';
import { saveWav } from '../recordings.js';
import type { Verdict } from '../verdicts.js';
import { conversationOf } from './material.js';

const PEOPLE = 4;
const FRAME_SAMPLES = SAMPLE_RATE_HZ / 10;
const LIVE_SECONDS = 60;
const MAX_ADDED_PERCENT = 25;
/** How much dearer a second of a longer recording may be, for the cost to count as close to linear. */
const MAX_GROWTH = 1.25;

async function cpuMsOf({ program }: LaunchedServer, work: () => Promise<unknown>): Promise<number> {
  const before = await treeUse(program.pid);
  await work();
  return 1000 * ((await treeUse(program.pid)).cpuSeconds - before.cpuSeconds);
}

async function speak(client: SaywireClient, pcm: Int16Array, speakers: boolean): Promise<void> {
  const stream = client.stream({ language: 'en', speakers });
  const startMs = performance.now();
  for (let at = 0; at < pcm.length; at += FRAME_SAMPLES) {
    await sleep(Math.max(0, startMs + 1000 * samplesToSeconds(at) - performance.now()));
    await stream.write(pcm.subarray(at, at + FRAME_SAMPLES));
  }
  await stream.stop();
}

/** The whole server's CPU time for one conversation in real time, with labels and without. */
export async function liveCost(server: LaunchedServer): Promise<Verdict[]> {
  const client = new SaywireClient(server);
  const { pcm } = await conversationOf(PEOPLE, LIVE_SECONDS);
  await speak(client, pcm.subarray(0, 6 * SAMPLE_RATE_HZ), true);
  const cost = async (speakers: boolean): Promise<number> =>
    (await cpuMsOf(server, () => speak(client, pcm, speakers))) / samplesToSeconds(pcm.length);
  const [plain, labelled] = [await cost(false), await cost(true)];
  const added = 100 * (labelled / plain - 1);
  const measured = `${added.toFixed(0)}% (${plain.toFixed(0)} to ${labelled.toFixed(0)} ms a second)`;
  return [
    {
      name: 'CPU that live labels add',
      target: `at most ${MAX_ADDED_PERCENT}%`,
      measured,
      met: added <= MAX_ADDED_PERCENT,
    },
  ];
}

function growth(name: string, minutes: number[], msPerSecond: number[]): Verdict {
  const measured = minutes
    .map((length, index) => `${msPerSecond[index]!.toPrecision(3)} at ${length} min`)
    .join(', ');
  const met = msPerSecond.at(-1)! <= MAX_GROWTH * msPerSecond[0]!;
  return { name: `${name}, CPU ms a second`, target: `grows at most ${MAX_GROWTH} times`, measured, met };
}

export async function fileCost(server: LaunchedServer, minutes = [1, 4]): Promise<Verdict[]> {
  const client = new SaywireClient(server);
  const transcribe = (path: string): Promise<unknown> =>
    client.transcribe(path, { language: 'en', speakers: true });
  await transcribe(saveWav((await conversationOf(PEOPLE, 20)).pcm));
  const costs: number[] = [];
  for (const length of minutes) {
    const { pcm } = await conversationOf(PEOPLE, length * 60);
    const path = saveWav(pcm);
    costs.push((await cpuMsOf(server, () => transcribe(path))) / samplesToSeconds(pcm.length));
  }
  return [growth('A file with speakers', minutes, costs)];
}

/** Only clustering sees a whole recording, so it alone is run at full length: on one minute's windows, repeated. */
export async function clusteringCost(folder: string, minutes = [20, 180]): Promise<Verdict[]> {
  const models = await openSpeakerModels(folder);
  const { info } = models;
  const step = stepSamples(info);
  const { pcm } = await conversationOf(PEOPLE, 60);
  const heard: AnalysedWindow[] = [];
  for (let at = 0; at + info.windowSamples <= pcm.length; at += step) {
    heard.push(await analyseWindow(models, pcm.subarray(at, at + info.windowSamples)));
  }
  const costs = minutes.map((length) => {
    const end = length * 60 * SAMPLE_RATE_HZ;
    const windows = Array.from(
      { length: Math.floor(end / step) },
      (_, index) => heard[index % heard.length]!,
    );
    const before = process.cpuUsage();
    findTurns(windows, { info, start: 0, end });
    const { user, system } = process.cpuUsage(before);
    return (user + system) / 1000 / (length * 60);
  });
  return [growth('Its clustering', minutes, costs)];
}
