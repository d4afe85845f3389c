import type { Line, Speaker, SpeakerTurn, Transcript, Word } from './line.js';
import { ROUGH_WORD } from './text/writing-systems.js';
import { toThousandths } from './times.js';

/** A word further than this from every turn is left to its neighbours. */
const REACH_SECONDS = 1;
/** Word times are this inexact, so a sentence's end that is as near to a change of speaker is taken for it. */
const SNAP_SECONDS = 0.5;
const ENDS_SENTENCE = /[.!?…。！？]["'”’»」]?$/;

export interface LinePiece {
  /** Where it starts in the line's text. */
  at: number;
  text: string;
  start: number;
  end: number;
  word?: Word;
}

/** The line's own words if they are all in its text, and otherwise its time shared out by length. */
export function toLinePieces({ text, start, duration, words = [] }: Line): LinePiece[] {
  let read = 0;
  const timed = words.map((word) => {
    const at = text.indexOf(word.text, read);
    read = at + word.text.length;
    return { ...word, at, word };
  });
  if (timed.length > 0 && timed.every(({ at, text }) => at >= 0 && text)) return timed;
  const timeAt = (at: number): number => start + (duration * at) / text.length;
  return [...text.matchAll(ROUGH_WORD)].map(({ 0: word, index: at }) => ({
    at,
    text: word,
    start: timeAt(at),
    end: timeAt(at + word.length),
  }));
}

/** Where two people talk at once, the words stay with the one who had the floor. */
function speakerOf(
  { start, end }: LinePiece,
  turns: SpeakerTurn[],
  previous: Speaker | null,
): Speaker | null {
  let best = { speaker: previous, shared: -REACH_SECONDS };
  for (const turn of turns) {
    const loyalty = turn.speaker.id === previous?.id ? 0.001 : 0;
    const shared = Math.min(end, turn.end) - Math.max(start, turn.start) + loyalty;
    if (shared > best.shared) best = { speaker: turn.speaker, shared };
  }
  return best.speaker;
}

function assign(pieces: LinePiece[], turns: SpeakerTurn[]): (Speaker | null)[] {
  let previous: Speaker | null = null;
  const found = pieces.map((piece) => (previous = speakerOf(piece, turns, previous)));
  const first = found.find(Boolean) ?? null;
  const speakers = found.map((speaker) => speaker ?? first);
  const endsSentence = (index: number): boolean => ENDS_SENTENCE.test(pieces[index]?.text ?? '');
  const isShort = (index: number): boolean => pieces[index]!.end - pieces[index]!.start <= SNAP_SECONDS;
  for (let index = 1; index < pieces.length; index++) {
    if (speakers[index]?.id === speakers[index - 1]?.id || endsSentence(index - 1)) continue;
    if (endsSentence(index - 2) && isShort(index - 1)) speakers[index - 1] = speakers[index]!;
    else if (endsSentence(index) && isShort(index)) speakers[index] = speakers[index - 1]!;
  }
  return speakers;
}

function splitLine(line: Line, turns: SpeakerTurn[]): Line[] {
  const pieces = toLinePieces(line);
  const speakers = assign(pieces, turns);
  const firsts = [...pieces.keys()].filter((i) => i === 0 || speakers[i]?.id !== speakers[i - 1]?.id);
  if (firsts.length < 2) return [{ ...line, speaker: speakers[0] ?? null }];
  const lineEnd = line.start + line.duration;
  let end = line.start;
  return firsts.map((first, part) => {
    const next = pieces[firsts[part + 1] ?? pieces.length];
    const own = pieces.slice(first, firsts[part + 1]);
    const start = part === 0 ? end : toThousandths(Math.min(lineEnd, Math.max(end, own[0]!.start)));
    end = next
      ? toThousandths(Math.min(lineEnd, Math.max(start, Math.min(own.at(-1)!.end, next.start))))
      : lineEnd;
    return {
      ...line,
      text: line.text.slice(part === 0 ? 0 : own[0]!.at, next?.at).trim(),
      start,
      duration: Math.max(0, toThousandths(end - start)),
      speaker: speakers[first]!,
      ...(line.words && { words: own.flatMap(({ word }) => word ?? []) }),
    };
  });
}

/**
 * Gives each word the speaker whose turn it falls in, and splits lines where that changes. The lines are then
 * numbered afresh from 1. `turns` are in order of their starts, and may overlap.
 */
export function applySpeakerTurns(transcript: Transcript, turns: readonly SpeakerTurn[]): Transcript {
  let near: SpeakerTurn[] = [];
  let next = 0;
  const lines = transcript.lines.flatMap((line) => {
    const horizon = line.start + line.duration + REACH_SECONDS;
    while (next < turns.length && turns[next]!.start < horizon) near.push(turns[next++]!);
    near = near.filter((turn) => turn.end > line.start - REACH_SECONDS);
    return splitLine(line, near);
  });
  return {
    ...transcript,
    lines: lines.map((line, index) => ({ ...line, id: String(index + 1) })),
    turns: [...turns],
  };
}
