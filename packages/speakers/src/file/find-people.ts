import { samplesToSeconds } from '@saywire/protocol';
import type { SpeakerModelInfo } from '../models/voice-models.js';
import { steadiness } from '../steadiness.js';
import { likeness, type Voice } from '../voice.js';
import { WINDOWS_PER_MOMENT, type AnalysedWindow } from './analyse-window.js';
import { clusterVoices } from './cluster.js';

/** A person speaks for at least this share of the speech, within these bounds. */
const PERSON = { share: 0.01, leastSeconds: 1, mostSeconds: 6 };
/** Two groups are one person down to this share of the steadiness: halfway to what two alike voices score. */
const SAME_SPEAKER_SHARE = 2 / 3;
/** This much talk at once shows that there is a second person, even one who never speaks alone. */
const TELLING_OVERLAP_SECONDS = 1;

/** Measured on the pairs of pieces that the segmentation gives to one speaker. */
function steadinessOf(windows: readonly AnalysedWindow[]): number {
  const scores = windows.flatMap(({ pieces }) =>
    pieces.flatMap((piece, index) =>
      pieces
        .slice(0, index)
        .filter(({ bit, alone }) => alone && bit === piece.bit)
        .map((other) => likeness(piece, other)),
    ),
  );
  return Math.min(1, steadiness(scores));
}

/** The voices of the people in a recording. `count` is their number, if it is known. */
export function findPeople(
  windows: readonly AnalysedWindow[],
  info: SpeakerModelInfo,
  count?: number,
): Voice[] {
  const all = windows.flatMap(({ pieces }) => pieces);
  if (all.length === 0) return [];
  const alone = all.filter((piece) => piece.alone);
  // The same speech is in several windows.
  const hearings = Math.min(WINDOWS_PER_MOMENT, windows.length);
  const speechSeconds = all.reduce((sum, { seconds }) => sum + seconds, 0) / hearings;
  const minSeconds = Math.min(
    PERSON.mostSeconds,
    Math.max(PERSON.leastSeconds, speechSeconds * PERSON.share),
  );
  const options = {
    count,
    minSeconds: minSeconds * hearings,
    sameSpeaker: SAME_SPEAKER_SHARE * steadinessOf(windows),
  };
  let people = clusterVoices(alone.length > 0 ? alone : all, options);

  if (people.length === 1 && count === undefined) {
    const overlapped = windows.reduce(
      (sum, { frames }) => sum + frames.filter((bits) => bits & (bits - 1)).length,
      0,
    );
    const overlapSeconds = samplesToSeconds(overlapped * info.frameSamples) / hearings;
    // The share keeps a long monologue's scattered false alarms from adding up to a person.
    if (overlapSeconds >= Math.max(TELLING_OVERLAP_SECONDS, 5 * PERSON.share * speechSeconds)) {
      people = clusterVoices(all, { ...options, count: 2 });
    }
  }
  return people.map((person) => ({ ...person, seconds: person.seconds / hearings }));
}
