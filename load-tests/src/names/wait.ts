import { SaywireClient } from '@saywire/client';
import { cutAtLastSound, dictate, saywireContender, type Take } from '@saywire/measure';
import { AS_DICTATED } from '../saywire.js';
import { TERMS } from './lists.js';

const SIZES = [0, 200, 1000];

/** The lists' terms, and after them names made of one term's head and another's tail. */
function termsOf(size: number): string[] {
  const terms = new Set(TERMS);
  for (let shift = 1; terms.size < size; shift++)
    TERMS.forEach((term, index) =>
      terms.add(term.slice(0, 3) + TERMS[(index + shift) % TERMS.length]!.slice(3)),
    );
  return [...terms].slice(0, size);
}

/**
 * The waits after release, by the size of the dictionary, which this replaces. The sizes take turns at each take,
 * and at going first, so that a busy spell on the machine falls on them all.
 */
export async function measureWaits(url: string, takes: readonly Take[]): Promise<Map<number, number[]>> {
  const client = new SaywireClient({ url });
  const waits = new Map(SIZES.map((size) => [size, [] as number[]]));
  const contender = saywireContender({ url, stream: { ...AS_DICTATED, polish: 'clean' } });
  for (const [index, take] of takes.entries()) {
    for (const turn of SIZES.keys()) {
      const size = SIZES[(index + turn) % SIZES.length]!;
      await client.dictionary().clear();
      if (size > 0) await client.dictionary().import(new Blob([termsOf(size).join('\n')]));
      const { waitMs, error } = await dictate(contender, { ...take, pcm: cutAtLastSound(take.pcm) });
      if (error) throw new Error(`${take.name}: ${error.message}`);
      waits.get(size)!.push(waitMs!);
    }
  }
  return waits;
}
