import { encodeWav } from '@saywire/audio';
import { SaywireClient } from '@saywire/client';
import { expect } from 'vitest';
import { eventually, startFakeStt } from '../fake-stt-server.js';
import { startTestGateway } from '../harness.js';

export const wavFile = (pcm, name = 'Weekly sync.wav') => new File([encodeWav(pcm)], name);
const ADA = { id: 'a', index: 0 };
const BEN = { id: 'b', index: 1 };

/** A gateway on a back end with no model. */
export async function startScene(settings = {}, options = {}) {
  const stt = await startFakeStt();
  const gateway = await startTestGateway({ backends: { servers: [stt.url] }, ...settings }, options);

  async function addUser(fields?) {
    const user = await gateway.addUser(fields);
    const client = new SaywireClient({ url: gateway.url, apiKey: user.key });
    const meetings = client.meetings();
    const begin = async () => (await user.call('POST', '/v1/meetings/live', {})).body.id;
    return {
      ...user,
      meetings,
      begin,
      texts: async (id) => (await meetings.transcript(id)).lines.map((line) => line.text),
      /** The meeting, once none of its tasks is under way. */
      settled: (id) =>
        eventually(async () => {
          const meeting = await meetings.get(id);
          expect(Object.values(meeting.tasks).filter((task) => !task.problem)).toEqual([]);
          return meeting;
        }),
      async blobKeys() {
        const keys = [];
        for await (const { key } of gateway.blobs.list(`${user.id}/`)) keys.push(key);
        return keys;
      },
      async audio(id) {
        const reply = await fetch(meetings.audioUrl(id), {
          headers: { authorization: `Bearer ${user.key}` },
        });
        return Buffer.from(await reply.arrayBuffer());
      },
      /** A finished meeting in which two people take turns of five seconds to say these. */
      async written(texts, language = 'en') {
        const id = await begin();
        const lines = texts.map((text, index) => ({
          ...{ id: String(index + 1), text, language, start: index * 5, duration: 4 },
          speaker: index % 2 ? BEN : ADA,
        }));
        while (lines.length > 0) await meetings.addLines(id, lines.splice(0, 200));
        await meetings.finish(id, { complete: true });
        return id;
      },
    };
  }
  return { stt, gateway, addUser };
}
