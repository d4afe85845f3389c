import { toThousandths, type Speaker, type Transcript } from '@saywire/protocol';

export interface TalkTime {
  speaker: Speaker;
  seconds: number;
  /** Of all labelled speech, from 0 to 1. */
  share: number;
}

/** How long each person spoke, in order of first appearance: by a file's turns, or else by its lines. */
export function talkTime({ turns, lines }: Pick<Transcript, 'lines' | 'turns'>): TalkTime[] {
  const stretches = turns?.map(({ speaker, start, end }) => ({ speaker, duration: end - start })) ?? lines;
  const totals = new Map<string, Omit<TalkTime, 'share'>>();
  for (const { speaker, duration } of stretches) {
    if (speaker)
      totals.set(speaker.id, { speaker, seconds: (totals.get(speaker.id)?.seconds ?? 0) + duration });
  }
  const all = [...totals.values()].sort((a, b) => a.speaker.index - b.speaker.index);
  const total = all.reduce((sum, { seconds }) => sum + seconds, 0);
  return all.map(({ speaker, seconds }) => ({
    speaker,
    seconds: toThousandths(seconds),
    share: total > 0 ? seconds / total : 0,
  }));
}
