import { countWords, usableText } from '@saywire/cleanup';
import { SaywireError } from '@saywire/protocol';
import type { z } from 'zod';
import type { Principal } from '../../http/principal.js';
import { frame } from '../../polish/framing.js';
import type { LlmRouter } from '../../polish/llm/router.js';
import type { Reservation } from '../../quotas/reservation.js';

/** Nobody is waiting at a keyboard, and a local model on a CPU reads a chunk slowly. */
const DEADLINE_MS = 300_000;
const REPLY_TOKENS = 1500;

/** The call failed in a way that it might not with less text. */
export class LlmFailure extends SaywireError {
  constructor(problem: string) {
    super('provider_failed', `${problem} Try again, or ask an admin to check the LLM.`);
  }
}

export type AskLlm = <Reply>(
  instructions: string,
  material: string,
  schema: z.ZodType<Reply>,
) => Promise<Reply>;

/** Why no LLM would do this work for this user. `mode` is what `[[polish.rules]]` choose endpoints by. */
export function llmRefusal(router: LlmRouter, principal: Principal, mode: string): SaywireError | undefined {
  if (router.serves(principal, mode)) return undefined;
  const route = router.route(principal, mode, 0);
  return 'reason' in route ? new SaywireError('unsupported_option', route.message) : undefined;
}

/** Models wrap their JSON in a code fence or a sentence. */
function readReply<Reply>(text: string, schema: z.ZodType<Reply>): Reply {
  try {
    return schema.parse(JSON.parse(text.slice(text.indexOf('{'), text.lastIndexOf('}') + 1)));
  } catch {
    throw new LlmFailure('The LLM did not answer in the form that it was asked for.');
  }
}

interface LlmAccess {
  router: LlmRouter;
  principal: Principal;
  calls: Reservation;
  mode: string;
  signal: AbortSignal;
}

/** Each answer that is used counts as one polish call. */
export const askerFor =
  ({ router, principal, calls, mode, signal }: LlmAccess): AskLlm =>
  async (instructions, material, schema) => {
    signal.throwIfAborted();
    if (calls.polishRefusal) throw calls.polishRefusal;
    const route = router.route(principal, mode, countWords(material));
    if ('reason' in route) throw new SaywireError('unsupported_option', route.message);
    const messages = [
      { role: 'system' as const, content: instructions },
      { role: 'user' as const, content: frame('transcript', material) },
    ];
    const chat = { messages, maxTokens: REPLY_TOKENS };
    const answer = await router.complete(route, chat, performance.now() + DEADLINE_MS, signal);
    signal.throwIfAborted();
    if ('reason' in answer) throw new LlmFailure(answer.message);
    if (!answer.isComplete) throw new LlmFailure("The LLM's answer was cut short.");
    const reply = readReply(usableText(answer.text, material), schema);
    await calls.usePolishCallOrWait(signal);
    return reply;
  };
