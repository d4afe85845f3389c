// Transcriptions and work on an LLM never wait for each other's places.
import { SaywireClient } from '@saywire/client';
import { describe, expect, it } from 'vitest';
import { never, startMockLlm } from '../polish/mock-llm.js';
import { gate, recording, SET_UPS, startRig, until } from './rig.js';

const llm = await startMockLlm();

describe.each(SET_UPS)('on %s, with one place for transcriptions', (setUp) => {
  async function start(context) {
    const polish = { endpoints: { local: llm.endpoint() } };
    const rig = await startRig(context, setUp, { concurrency: 1 }, { polish });
    const meetings = new SaywireClient({ url: rig.gateway.url, apiKey: rig.user.key }).meetings();
    async function summarise() {
      const { id } = (await rig.user.call('POST', '/v1/meetings/live', {})).body;
      await meetings.addLines(id, [{ id: '1', text: 'Hello.', start: 0, duration: 1, speaker: null }]);
      await meetings.finish(id, { complete: true });
      return meetings.summarise(id);
    }
    llm.requests.length = 0;
    return { ...rig, meetings, summarise };
  }

  it('a slow LLM holds up neither a transcription nor another summary', async (context) => {
    const { jobs, summarise } = await start(context);
    llm.answer = never;
    await Promise.all([summarise(), summarise()]);
    await until(() => llm.requests.length === 2);
    expect((await jobs.wait((await jobs.submit(recording(1))).id)).state).toBe('completed');
  });

  it('a long transcription holds up no summary', async (context) => {
    const { backend, jobs, meetings, summarise } = await start(context);
    backend.hold = () => gate().opened;
    await jobs.submit(recording(1, 2, 3, 4, 5));
    await until(() => backend.heard.length === 1);
    llm.answer = () => '{"summary": "A greeting."}';
    const { id } = await summarise();
    await until(async () => (await meetings.transcript(id)).summary);
    expect(backend.heard).toHaveLength(1);
  });
});
