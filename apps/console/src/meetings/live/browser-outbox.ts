import { emptyOutbox, memoryOutbox, type AudioOutbox, type Meetings } from '@saywire/client/browser';
import { oldMeetings } from '../../unsent-audio/old-stores.js';
import { meetingParts } from '../../unsent-audio/store.js';

/** A browser may allow no storage, or have no room. The meeting then goes on from memory. */
const withoutStorage = (): undefined => undefined;

/** For one meeting. Audio waits on disk, so an outage neither fills the memory nor is lost with the tab. */
export function browserOutbox(): AudioOutbox {
  const overflow = memoryOutbox();
  return {
    add: (meetingId, part) => meetingParts.add(meetingId, part).catch(() => overflow.add(meetingId, part)),
    async first(meetingId) {
      const onDisk = await meetingParts.first(meetingId).catch(withoutStorage);
      const inMemory = await overflow.first(meetingId);
      return inMemory && (!onDisk || inMemory.offset < onDisk.offset) ? inMemory : onDisk;
    },
    async remove(meetingId, offset) {
      await meetingParts.remove(meetingId, offset).catch(withoutStorage);
      await overflow.remove(meetingId, offset);
    },
  };
}

/** Sends what this browser still holds of a meeting whose recorder has gone. */
export async function sendRestOf(meetings: Meetings, meetingId: string): Promise<void> {
  await emptyOutbox(meetings, meetingId, oldMeetings);
  await emptyOutbox(meetings, meetingId, browserOutbox());
}
