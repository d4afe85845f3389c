import { samplesToSeconds, type Speaker, type SpeakerTurn } from '@saywire/protocol';
import type { SpeakerModelInfo } from '../models/voice-models.js';
import { nameVoices, type KnownVoice } from '../naming.js';
import { idFor } from '../voice.js';
import { stepFrames, type AnalysedWindow } from './analyse-window.js';
import { assignPieces } from './assign.js';
import { findPeople } from './find-people.js';

/** A person's turn goes on through a pause shorter than this. */
const MAX_PAUSE_SECONDS = 0.5;
const MIN_TURN_SECONDS = 0.1;

export interface TurnOptions {
  info: SpeakerModelInfo;
  /** Where the audio that the windows cover starts and ends, in samples. */
  start: number;
  end: number;
  count?: number | undefined;
  known?: readonly KnownVoice[];
}

interface FrameTurn {
  person: number;
  from: number;
  to: number;
}

/**
 * The windows that hold a frame vote twice: on how many people speak in it, and on who they are. A window is
 * least sure at its edges, where it has heard only one side.
 */
function speakersAt(
  frame: number,
  windows: readonly AnalysedWindow[],
  people: number[][],
  step: number,
): number[] {
  const votes = new Map<number, number>();
  let [speaking, weights] = [0, 0];
  for (let index = Math.min(windows.length - 1, Math.floor(frame / step)); index >= 0; index--) {
    const { frames, pieces } = windows[index]!;
    const local = frame - index * step;
    if (local >= frames.length) break;
    const weight = 0.54 - 0.46 * Math.cos((2 * Math.PI * local) / frames.length);
    weights += weight;
    for (let bits = frames[local]!; bits > 0; bits &= bits - 1) speaking += weight;
    const heard = new Set<number>();
    let unheard = frames[local]!;
    for (const [piece, { bit, endFrame }] of pieces.entries()) {
      if (!(unheard & bit) || local >= endFrame) continue;
      unheard &= ~bit;
      heard.add(people[index]![piece]!);
    }
    for (const person of heard) votes.set(person, (votes.get(person) ?? 0) + weight);
  }
  const ranked = [...votes].sort((a, b) => b[1] - a[1]);
  return ranked.slice(0, Math.round(speaking / weights)).map(([person]) => person);
}

/** Who spoke when, in order of starts. `windows` start one step apart, from `start`. */
export function findTurns(windows: readonly AnalysedWindow[], options: TurnOptions): SpeakerTurn[] {
  const { info, start, end, count, known = [] } = options;
  const voices = findPeople(windows, info, count);
  if (voices.length === 0) return [];
  const people = windows.map((window) => assignPieces(window, voices));

  const step = stepFrames(info);
  const frameSeconds = samplesToSeconds(info.frameSamples);
  const frames = (windows.length - 1) * step + windows.at(-1)!.frames.length;
  const turns: FrameTurn[] = [];
  const latest = new Map<number, FrameTurn>();
  for (let frame = 0; frame < frames; frame++) {
    for (const person of speakersAt(frame, windows, people, step)) {
      let turn = latest.get(person);
      if (!turn || (frame - turn.to) * frameSeconds > MAX_PAUSE_SECONDS) {
        turns.push((turn = { person, from: frame, to: frame }));
        latest.set(person, turn);
      }
      turn.to = frame + 1;
    }
  }

  const names = nameVoices(voices, known);
  const speakers = new Map<number, Speaker>();
  const toSeconds = (frame: number): number =>
    Math.round(samplesToSeconds(Math.min(end, start + info.frameOffset + frame * info.frameSamples)) * 1000) /
    1000;
  return turns
    .filter(({ from, to }) => toSeconds(to) - toSeconds(from) >= MIN_TURN_SECONDS)
    .map(({ person, from, to }) => {
      const speaker = speakers.get(person) ?? {
        id: idFor(voices[person]!),
        index: speakers.size,
        ...names[person],
      };
      speakers.set(person, speaker);
      return { start: toSeconds(from), end: toSeconds(to), speaker };
    });
}
