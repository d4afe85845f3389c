import type { RouteGroup } from '@saywire/protocol';
import { z } from 'zod';
import { access, params } from '../../platform/local-route.js';
import { namedTargetSchema, nameTargetSchema } from './schemas.js';

export const targetsApi = {
  targets: {
    method: 'GET',
    path: '/v1/targets',
    summary: 'List the named windows and panes',
    access,
    response: z.object({ targets: z.array(namedTargetSchema) }),
  },
  nameTarget: {
    method: 'POST',
    path: '/v1/targets',
    summary: 'Name a pane, or the window that has the focus',
    access,
    body: nameTargetSchema,
    response: namedTargetSchema,
  },
  forgetTarget: { method: 'DELETE', path: '/v1/targets/:id', summary: 'Forget a name', access, params },
} as const satisfies RouteGroup;
