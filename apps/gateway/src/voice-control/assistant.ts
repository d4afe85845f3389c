import {
  SaywireError,
  type AssistantEvent,
  type assistantRequestSchema,
  type ErrorCode,
} from '@saywire/protocol';
import type { z } from 'zod';
import type { Principal } from '../http/principal.js';
import { fallback, type Fallback } from '../polish/fallback.js';
import type { LlmRouter } from '../polish/llm/router.js';
import type { Quotas } from '../quotas/quotas.js';

/** What `polish.rules` call it. */
const MODE = 'assistant';
const TURNED_OFF =
  'This server has the assistant turned off. On it, run "saywire config set polish.assistant true" and restart it.';
const CODES: Partial<Record<Fallback['reason'], ErrorCode>> = {
  no_endpoint: 'unsupported_option',
  cloud_forbidden: 'forbidden_provider',
  quota_exceeded: 'quota_exceeded',
  timeout: 'timeout',
};

export interface AssistantParts {
  assistant: boolean;
  router: LlmRouter;
  quotas: Quotas;
}

const toError = ({ reason, message }: Fallback): SaywireError =>
  new SaywireError(CODES[reason] ?? 'provider_failed', message);

/** One turn of the LLM. It costs a polish call once the answer begins. Tools are run by the client, never here. */
export async function* answer(
  { assistant, router, quotas }: AssistantParts,
  principal: Principal,
  conversation: z.output<typeof assistantRequestSchema>,
  signal: AbortSignal,
): AsyncGenerator<AssistantEvent> {
  if (!assistant) throw new SaywireError('unsupported_option', TURNED_OFF);
  const words = conversation.messages.reduce((sum, { content }) => sum + content.split(/\s+/).length, 0);
  const route = router.route(principal, MODE, words);
  if ('reason' in route) throw toError(route);
  const calls = await quotas.reservePolish(principal);
  try {
    if (calls.polishRefusal) throw calls.polishRefusal;
    let isPaid = false;
    for await (const event of router.stream(route, conversation, signal)) {
      if ('reason' in event) throw toError(event);
      isPaid ||= calls.usePolishCall();
      if (!isPaid) throw calls.polishRefusal ?? toError(fallback('quota_exceeded'));
      yield event;
    }
  } finally {
    calls.settle();
  }
}
