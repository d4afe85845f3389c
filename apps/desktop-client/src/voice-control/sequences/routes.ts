import { z } from 'zod';
import { dryRunSchema, recordRequestSchema, reviewSchema, sequenceSummarySchema } from './schemas.js';

/** Their part of the control API's table. */
export const SEQUENCE_ROUTES = {
  sequences: {
    method: 'GET',
    path: '/v1/sequences',
    summary: 'List the action sequences',
    reply: z.object({ sequences: z.array(sequenceSummarySchema) }),
  },
  dryRunSequence: {
    method: 'GET',
    path: '/v1/sequences/:id',
    summary: 'Check a sequence and describe its steps, without doing them',
    reply: dryRunSchema,
  },
  playSequence: { method: 'POST', path: '/v1/sequences/:id/play', summary: 'Play a sequence to its end' },
  deleteSequence: { method: 'DELETE', path: '/v1/sequences/:id', summary: 'Delete a sequence' },
  stopSequence: { method: 'POST', path: '/v1/sequences/stop', summary: 'Stop playing, or end the recording' },
  givePoint: {
    method: 'POST',
    path: '/v1/sequences/point',
    summary: "Answer a step that asks for a point with the pointer's position",
  },
  recordSequence: {
    method: 'POST',
    path: '/v1/recording',
    summary: 'Begin to record keys and clicks',
    input: recordRequestSchema,
  },
  reviewRecording: {
    method: 'GET',
    path: '/v1/recording',
    summary: 'Read what was recorded, to show it to the user',
    reply: reviewSchema,
  },
  saveRecording: {
    method: 'POST',
    path: '/v1/recording/save',
    summary: 'Save the recording, once it has been read',
  },
  discardRecording: { method: 'DELETE', path: '/v1/recording', summary: 'Drop the recording' },
} as const;
