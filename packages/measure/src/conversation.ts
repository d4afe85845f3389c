import { samplesToSeconds, secondsToSamples } from '@saywire/protocol';
import { cutAtLastSound, joinClips } from './clips.js';
import type { Turn } from './scoring/speaker-errors.js';

export interface Conversation {
  pcm: Int16Array;
  turns: Turn[];
}

export interface ConversationOptions {
  seconds: number;
  seed?: number;
  /** Each turn is followed by one of these pauses, in seconds. */
  pauses?: readonly number[];
}

/** A clip with no silence at either end. */
export const trimClip = (pcm: Int16Array): Int16Array =>
  cutAtLastSound(cutAtLastSound(pcm).toReversed()).toReversed();

/** People take turns in a seeded random order, after a first round in which all speak. Clips repeat when they run out. */
export function assembleConversation(
  clipsBySpeaker: ReadonlyMap<string, readonly Int16Array[]>,
  { seconds, seed = 1, pauses = [0, 0.3, 0.6, 1, 1.5] }: ConversationOptions,
): Conversation {
  let state = seed;
  const pick = <Item>(items: readonly Item[]): Item => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
    return items[Math.floor((state / 2 ** 32) * items.length)]!;
  };
  const speakers = [...clipsBySpeaker].map(([name, clips]) => ({
    name,
    clips: clips.map(trimClip),
    used: 0,
  }));
  const parts: Int16Array[] = [];
  const turns: Turn[] = [];
  for (let at = 0; samplesToSeconds(at) < seconds;) {
    const others = speakers.filter(({ name }) => name !== turns.at(-1)?.speaker);
    const speaker = speakers[turns.length] ?? pick(others.length > 0 ? others : speakers);
    const clip = speaker.clips[speaker.used++ % speaker.clips.length]!;
    const pause = new Int16Array(secondsToSamples(pick(pauses)));
    turns.push({
      start: samplesToSeconds(at),
      end: samplesToSeconds(at + clip.length),
      speaker: speaker.name,
    });
    parts.push(clip, pause);
    at += clip.length + pause.length;
  }
  return { pcm: joinClips(parts), turns };
}
