import type { Meetings } from './meetings.js';

/** PCM that starts `offset` bytes into a meeting. */
export interface AudioPart {
  offset: number;
  pcm: Blob;
}

/** Holds audio until the server has it. One that is kept on disk outlives the recorder, and any outage. */
export interface AudioOutbox {
  add(meetingId: string, part: AudioPart): Promise<void>;
  /** The part with the lowest offset. */
  first(meetingId: string): Promise<AudioPart | undefined>;
  remove(meetingId: string, offset: number): Promise<void>;
}

/** For one meeting, whose parts are added in order. */
export function memoryOutbox(): AudioOutbox {
  const parts = new Map<number, AudioPart>();
  return {
    add: async (_, part) => void parts.set(part.offset, part),
    first: async () => parts.values().next().value,
    remove: async (_, offset) => void parts.delete(offset),
  };
}

/** Sends what the outbox holds of a meeting. What fails to go stays there. */
export async function emptyOutbox(
  meetings: Pick<Meetings, 'addAudio'>,
  meetingId: string,
  outbox: Pick<AudioOutbox, 'first' | 'remove'>,
): Promise<void> {
  for (let part; (part = await outbox.first(meetingId));) {
    await meetings.addAudio(meetingId, part.offset, part.pcm);
    await outbox.remove(meetingId, part.offset);
  }
}
