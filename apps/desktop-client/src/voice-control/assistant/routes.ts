import type { RouteGroup } from '@saywire/protocol';
import { z } from 'zod';
import { access } from '../../platform/local-route.js';
import { askRequestSchema, assistantStatusSchema, decisionSchema } from './schemas.js';

export const assistantApi = {
  assistant: {
    method: 'GET',
    path: '/v1/assistant',
    summary: 'What the assistant is doing',
    access,
    response: assistantStatusSchema,
  },
  ask: {
    method: 'POST',
    path: '/v1/assistant/ask',
    summary: 'Ask the assistant, in place of any request under way',
    access,
    body: askRequestSchema,
    response: z.object({ turn: z.int() }),
  },
  decide: {
    method: 'POST',
    path: '/v1/assistant/decide',
    summary: 'Confirm or refuse the action that waits',
    access,
    body: decisionSchema,
  },
  cancelAssistant: {
    method: 'POST',
    path: '/v1/assistant/cancel',
    summary: 'Stop the assistant, as Esc does',
    access,
  },
  forgetConversation: {
    method: 'DELETE',
    path: '/v1/assistant/memory',
    summary: 'Forget the conversation',
    access,
  },
} as const satisfies RouteGroup;
