import {
  applySpeakerTurns,
  joinTexts,
  toThousandths,
  toTranscript,
  type Line,
  type Speaker,
} from '@saywire/protocol';

/**
 * Fits lines that were recognised from `offset` on behind the earlier ones. Their speakers were told apart afresh,
 * so they are new people unless they have a name that is already there.
 */
export function placeAfter(earlier: readonly Line[], lines: readonly Line[], offset: number): Line[] {
  const known = earlier.flatMap((line) => line.speaker ?? []);
  const firstIndex = known.reduce((next, speaker) => Math.max(next, speaker.index + 1), 0);
  const lastId = Number(earlier.at(-1)?.id ?? 0);
  const place = (speaker: Speaker): Speaker =>
    (speaker.name && known.find(({ name }) => name === speaker.name)) ||
    (lastId === 0
      ? speaker
      : { ...speaker, id: `${lastId}-${speaker.id}`, index: firstIndex + speaker.index });
  const later = (seconds: number): number => toThousandths(seconds + offset);
  return lines.map((line, index) => ({
    ...line,
    id: String(lastId + index + 1),
    start: later(line.start),
    speaker: line.speaker && place(line.speaker),
    words: line.words?.map((word) => ({ ...word, start: later(word.start), end: later(word.end) })),
  }));
}

/**
 * Shares out a translation of the audio among the meeting's lines, by their ids. The two are cut at different
 * places, which is the problem of giving words to speakers: so each line stands in as a speaker's turn.
 */
export function alignTranslation(lines: readonly Line[], translated: readonly Line[]): Map<string, string> {
  const turns = lines.map(({ id, start, duration }, index) => ({
    start,
    end: start + duration,
    speaker: { id, index },
  }));
  const texts = new Map<string, string>();
  let id = lines[0]?.id ?? '';
  for (const { speaker, text } of applySpeakerTurns(toTranscript(translated, 0), turns).lines) {
    id = speaker?.id ?? id;
    texts.set(id, joinTexts([texts.get(id) ?? '', text]));
  }
  return texts;
}
