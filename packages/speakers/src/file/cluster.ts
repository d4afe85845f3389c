// Agglomerative clustering by mean likeness. It is quadratic, so it never sees more than a block at once: each
// block of a long recording is boiled down to its voices, and those are clustered in their turn.
import { LIMITS } from '@saywire/protocol';
import { clarity, dot, toUnit, type Voice } from '../voice.js';

/** For a near microphone: halfway between what one voice scores and what two alike voices do. */
const SAME_SPEAKER = 0.6;
/** Within a block only the surest merges are made, since none can be undone. */
const SURELY_SAME = 0.75;
const BLOCK_GROUPS = 256;

export interface ClusterOptions {
  /** The number of speakers, if it is known. */
  count?: number | undefined;
  /** A group with less speech than this is not a person, but a laugh or a cough of one. */
  minSeconds?: number;
  sameSpeaker?: number;
}

/** The dot product of two groups' means is the mean likeness of their members. */
interface Group {
  mean: Float32Array;
  seconds: number;
}

function join(a: Group, b: Group): Group {
  const seconds = a.seconds + b.seconds;
  return { mean: a.mean.map((value, i) => (value * a.seconds + b.mean[i]! * b.seconds) / seconds), seconds };
}

/** Joins the closest pair until `isEnough`, which is told that pair's score and the groups so far. */
function agglomerate(start: Group[], isEnough: (score: number, groups: Group[]) => boolean): Group[] {
  const groups = [...start];
  const scores = groups.map((group, row) => groups.slice(0, row).map((other) => dot(group.mean, other.mean)));
  while (groups.length > 1) {
    let [score, later, earlier] = [-Infinity, 1, 0];
    for (let row = 1; row < groups.length; row++) {
      const values = scores[row]!;
      for (let column = 0; column < row; column++) {
        if (values[column]! > score) [score, later, earlier] = [values[column]!, row, column];
      }
    }
    if (isEnough(score, groups)) break;
    const joined = (groups[earlier] = join(groups[earlier]!, groups[later]!));
    groups.splice(later, 1);
    scores.splice(later, 1);
    for (const row of scores) row.splice(later, 1);
    groups.forEach((other, index) => {
      if (index !== earlier)
        scores[Math.max(index, earlier)]![Math.min(index, earlier)] = dot(joined.mean, other.mean);
    });
  }
  return groups;
}

/** Each pass at least halves the groups, so all passes together cost twice the first. */
function boilDown(groups: Group[]): Group[] {
  if (groups.length <= BLOCK_GROUPS) return groups;
  const fewer: Group[] = [];
  for (let start = 0; start < groups.length; start += BLOCK_GROUPS) {
    const block = groups.slice(start, start + BLOCK_GROUPS);
    fewer.push(
      ...agglomerate(block, (score, left) => score < SURELY_SAME && left.length <= block.length / 2),
    );
  }
  return boilDown(fewer);
}

/** The people among the voices. A group that is too small is left out, unless it is needed to make up `count`. */
export function clusterVoices(voices: readonly Voice[], options: ClusterOptions = {}): Voice[] {
  const { count, minSeconds = 0, sameSpeaker = SAME_SPEAKER } = options;
  const isPerson = ({ seconds }: Group): boolean => seconds >= minSeconds;
  const start = boilDown(
    voices.map(({ vector, seconds }) => ({ mean: vector.map((value) => value / clarity(seconds)), seconds })),
  );
  let groups = agglomerate(start, (score) => score < sameSpeaker);
  if (count !== undefined && groups.filter(isPerson).length > count) {
    groups = agglomerate(groups.filter(isPerson), (_, left) => left.length <= count);
  } else if (count !== undefined && groups.filter(isPerson).length < count) {
    // The last stage that still had enough people, or else enough groups.
    let enough: Group[] | undefined;
    const fewest = agglomerate(start, (_, left) => {
      if (left.filter(isPerson).length >= count) enough = [...left];
      return left.length <= count;
    });
    groups = enough ?? fewest;
  }
  const people = count ?? Math.min(LIMITS.speakers, Math.max(1, groups.filter(isPerson).length));
  return groups
    .sort((a, b) => b.seconds - a.seconds)
    .slice(0, people)
    .map(({ mean, seconds }) => ({ vector: toUnit(mean), seconds }));
}
