import { setTimeout as sleep } from 'node:timers/promises';
import {
  dictate,
  formatNumber,
  joinClips,
  percentile,
  saywireContender,
  treeUse,
  type Take,
} from '@saywire/measure';
import { SAMPLE_RATE_HZ } from '@saywire/protocol';
import pLimit from 'p-limit';
import type { Entrant } from '../entrant.js';
import type { Verdict } from '../verdicts.js';
import { secondsOf } from './material.js';
import type { MemoryCell } from './results.js';

const SAMPLES = 10;
/** Long enough for the server to open a line and start on it. */
const DROP_AFTER_MS = 40;

/** One server, or a cluster. */
export interface Weighed {
  url: string;
  apiKey?: string;
  memoryMb(): Promise<number>;
}

export async function memoryMb({ program }: Entrant): Promise<number> {
  const { pssMb, rssMb } = await treeUse(program.pid);
  return pssMb ?? rssMb;
}

export const weighed = (entrant: Entrant): Weighed => ({
  url: entrant.url!,
  memoryMb: () => memoryMb(entrant),
});

/** The last quarter against the second. The first is left out, since heaps and arenas grow to size in it. */
function memoryGrowth({ samplesMb }: MemoryCell): { earlyMb: number; lateMb: number } {
  const quarter = (index: number): number => {
    const [from, to] = [
      Math.floor((index * samplesMb.length) / 4),
      Math.ceil(((index + 1) * samplesMb.length) / 4),
    ];
    return percentile(samplesMb.slice(from, to), 0.5);
  };
  return { earlyMb: quarter(1), lateMb: quarter(3) };
}

export function flatMemory(cell: MemoryCell): Pick<Verdict, 'measured' | 'met'> {
  const { earlyMb, lateMb } = memoryGrowth(cell);
  const measured = `${formatNumber(earlyMb)} to ${formatNumber(lateMb)} MB over ${cell.load}, ${cell.failed} failed`;
  return { measured, met: lateMb <= 1.1 * earlyMb && cell.failed === 0 };
}

/** One socket, fed as fast as the server takes it. */
export async function longStreamCell(server: Weighed, file: Take, times: number): Promise<MemoryCell> {
  const take = { ...file, pcm: joinClips(Array<Int16Array>(times).fill(file.pcm)) };
  const samples = [server.memoryMb()];
  const timer = setInterval(() => samples.push(server.memoryMb()), 1000);
  const { outcome } = await dictate(saywireContender(server), take, {
    realTime: false,
    patienceMs: 600_000,
  }).finally(() => clearInterval(timer));
  const load = `one stream of ${formatNumber(secondsOf(take) / 60)} minutes`;
  return { load, samplesMb: await Promise.all(samples), failed: outcome === 'done' ? 0 : 1 };
}

/** Clients that connect, start to speak and vanish. Every other one brings hotwords of its own. */
export async function churnCell(
  server: Weighed,
  takes: readonly Take[],
  cycles: number,
): Promise<MemoryCell> {
  let failed = 0;
  async function cycle(index: number): Promise<void> {
    const { pcm, language } = takes[index % takes.length]!;
    const hotwords = index % 2 ? Array.from({ length: 50 }, (_, word) => `Term${index}x${word}`) : undefined;
    const drop = new AbortController();
    try {
      const contender = saywireContender({ ...server, stream: { hotwords } });
      const connection = await contender.connect({ language, onText() {}, signal: drop.signal });
      await connection.send(pcm.subarray(SAMPLE_RATE_HZ / 2, 1.5 * SAMPLE_RATE_HZ));
      await sleep(DROP_AFTER_MS);
    } catch {
      failed++;
    } finally {
      drop.abort();
    }
  }
  const samplesMb: number[] = [];
  const perSample = Math.ceil(cycles / SAMPLES);
  for (let first = 0; first < cycles; first += perSample) {
    const indices = Array.from({ length: perSample }, (_, offset) => first + offset);
    await pLimit(4).map(indices, cycle);
    samplesMb.push(await server.memoryMb());
  }
  return { load: `${formatNumber(cycles)} connections dropped mid-word`, samplesMb, failed };
}
