import { eventually } from '@saywire/testkit';
import { expect } from 'vitest';
import { startTestGateway } from '../../../../gateway/test/harness.js';
import { startMockLlm } from '../../../../gateway/test/polish/mock-llm.js';
import { isOver } from '../../../src/voice-control/assistant/schemas.js';
import { startListening } from '../hands-free/harness.js';

export const llm = await startMockLlm();
export const says = (...pieces) => ({
  chunks: pieces.map(async (content) => ({ content: await content })),
});
export const calls = (name, input) => ({
  chunks: [{ tool_calls: [{ index: 0, id: 'c1', function: { name, arguments: JSON.stringify(input) } }] }],
  finish: 'tool_calls',
});
/** The LLM gives these replies in turn, and then "Done." */
export const script = (...replies) => void (llm.answer = () => replies.shift() ?? says('Done.'));

export const WINDOWS = {
  mail: { id: '1', app: 'thunderbird', title: 'A title from the screen' },
  shell: { id: '2', app: 'XTerm' },
  code: { id: '3', app: 'Code' },
  odd: { id: '4', app: 'contour' },
};

let shared;
export const theGateway = (stt) =>
  (shared ??= startTestGateway({
    backends: { servers: [stt.url] },
    polish: { assistant: true, endpoints: { mock: llm.endpoint() } },
  }));

/** The real core and gateway, with the assistant on, the `WINDOWS` named, and "mail" in front. */
export async function startAssistant(settings = '') {
  const core = await startListening({
    listens: false,
    settings: `dictation.mode = "raw"\nassistant.enabled = true\n${settings}`,
  });
  const { client, desktop, events, access } = core;
  const gateway = await theGateway(core.stt);
  Object.assign(access, { url: gateway.url, apiKey: (await gateway.addUser()).key });
  await client.wake();
  desktop.windows = Object.values(WINDOWS);
  for (const [name, window] of Object.entries(WINDOWS).reverse()) {
    desktop.focus = { window };
    await client.nameTarget({ name });
  }
  script();

  /** The turn, once it waits for the user or is over. */
  const resting = (turn, rests = (current) => isOver(current) || current.question) =>
    eventually(() => {
      const { current } = events.findLast((event) => event.current?.turn === turn);
      expect(rests(current), JSON.stringify(current)).toBeTruthy();
      return current;
    });
  const over = (turn) => resting(turn, isOver);
  return {
    ...core,
    resting,
    over,
    ask: async (text = 'Do it', options = {}) => resting(await client.ask({ text, ...options })),
    decide: ({ turn, question }, confirm) =>
      client.decide({ id: question.id, confirm }).then(() => over(turn)),
  };
}
