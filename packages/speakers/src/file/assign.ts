import { blend, likeness, type Voice } from '../voice.js';
import type { AnalysedWindow } from './analyse-window.js';

/** What it costs to take two speakers of one window for the same person. Nobody talks over themselves. */
const SHARING_PENALTY = { inTurn: 0.2, atOnce: 1 };
/** The segmentation model's speakers overlap for fewer frames than this when it only swaps one for another. */
const MIN_OVERLAP_FRAMES = 15;
const CANDIDATES = 3;
/** A piece leaves the person whom the rest of its speaker went to only for one who fits this much better. */
const LEAVING_MARGIN = 0.15;

/** The index of a person for each of the window's speakers, which `bits` names. */
function assignSpeakers(
  { frames, pieces }: AnalysedWindow,
  bits: number[],
  people: readonly Voice[],
): number[] {
  let choices = [{ picks: [] as number[], score: 0 }];
  for (const [speaker, bit] of bits.entries()) {
    const voice = blend(pieces.filter((piece) => piece.bit === bit));
    const candidates = people
      .map((person, index) => ({ index, score: likeness(voice, person) }))
      .sort((a, b) => b.score - a.score)
      .slice(0, CANDIDATES);
    const penalties = bits.slice(0, speaker).map((other) => {
      const overlap = frames.filter((frame) => frame & bit && frame & other).length;
      return SHARING_PENALTY[overlap >= MIN_OVERLAP_FRAMES ? 'atOnce' : 'inTurn'];
    });
    choices = choices.flatMap(({ picks, score }) =>
      candidates.map((candidate) => ({
        picks: [...picks, candidate.index],
        score: picks.reduce(
          (sum, pick, other) => sum - (pick === candidate.index ? penalties[other]! : 0),
          score + candidate.score,
        ),
      })),
    );
  }
  return choices.reduce((a, b) => (b.score > a.score ? b : a)).picks;
}

/** The index of a person for each piece of one window. */
export function assignPieces(window: AnalysedWindow, people: readonly Voice[]): number[] {
  const { pieces } = window;
  const bits = [...new Set(pieces.map(({ bit }) => bit))];
  const wholes = assignSpeakers(window, bits, people);
  return pieces.map((piece) => {
    const whole = wholes[bits.indexOf(piece.bit)]!;
    // A piece that is overlapped holds two voices, and would follow the louder.
    if (!piece.alone || pieces.every((other) => other === piece || other.bit !== piece.bit)) return whole;
    const scores = people.map(
      (person, index) => likeness(piece, person) + (index === whole ? LEAVING_MARGIN : 0),
    );
    return scores.indexOf(Math.max(...scores));
  });
}
