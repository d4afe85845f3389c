import type { RouteGroup } from '@saywire/protocol';
import { z } from 'zod';
import { access, params } from '../../platform/local-route.js';
import { dryRunSchema, recordRequestSchema, reviewSchema, sequenceSummarySchema } from './schemas.js';

export const sequencesApi = {
  sequences: {
    method: 'GET',
    path: '/v1/sequences',
    summary: 'List the action sequences',
    access,
    response: z.object({ sequences: z.array(sequenceSummarySchema) }),
  },
  dryRunSequence: {
    method: 'GET',
    path: '/v1/sequences/:id',
    summary: 'Check a sequence and describe its steps, without doing them',
    access,
    params,
    response: dryRunSchema,
  },
  playSequence: {
    method: 'POST',
    path: '/v1/sequences/:id/play',
    summary: 'Play a sequence to its end',
    access,
    params,
  },
  deleteSequence: {
    method: 'DELETE',
    path: '/v1/sequences/:id',
    summary: 'Delete a sequence',
    access,
    params,
  },
  stopSequence: {
    method: 'POST',
    path: '/v1/sequences/stop',
    summary: 'Stop playing, or end the recording',
    access,
  },
  givePoint: {
    method: 'POST',
    path: '/v1/sequences/point',
    summary: "Answer a step that asks for a point with the pointer's position",
    access,
  },
  recordSequence: {
    method: 'POST',
    path: '/v1/recording',
    summary: 'Begin to record keys and clicks',
    access,
    body: recordRequestSchema,
  },
  reviewRecording: {
    method: 'GET',
    path: '/v1/recording',
    summary: 'Read what was recorded, to show it to the user',
    access,
    response: reviewSchema,
  },
  saveRecording: {
    method: 'POST',
    path: '/v1/recording/save',
    summary: 'Save the recording, once it has been read',
    access,
  },
  discardRecording: { method: 'DELETE', path: '/v1/recording', summary: 'Drop the recording', access },
} as const satisfies RouteGroup;
