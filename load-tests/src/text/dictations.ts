import { setTimeout as sleep } from 'node:timers/promises';
import type { SaywireClient } from '@saywire/client';
import { fitToCursor, SAMPLE_RATE_HZ } from '@saywire/protocol';
import { corpus } from '@saywire/testkit/corpus';
import pLimit from 'p-limit';
import { z } from 'zod';
import { REAL_TIME_STREAMS } from '../hear.js';
import { readRecordings, type Recording } from '../recordings.js';
import { AS_DICTATED } from '../saywire.js';
import { isSentUnedited } from './unedited.js';

const CHUNK_MS = 100;

const dictationSchema = z.object({
  kind: z.string(),
  said: z.string(),
  written: z.string(),
  beforeCursor: z.string().optional(),
  afterCursor: z.string().optional(),
});

export interface Dictated extends z.infer<typeof dictationSchema> {
  name: string;
  raw: string;
  text: string;
  isRight: boolean;
}

/** As the desktop client does by default: in real time, with nothing of the screen sent, and fitted afterwards. */
async function dictate(
  client: SaywireClient,
  { name, pcm }: Recording,
  entry: unknown,
  polish: string,
): Promise<Dictated> {
  const dictation = dictationSchema.parse(entry);
  const stream = client.stream({ ...AS_DICTATED, polish, speakers: false });
  const samples = (SAMPLE_RATE_HZ * CHUNK_MS) / 1000;
  for (let at = 0; at < pcm.length; at += samples)
    await Promise.all([stream.write(pcm.subarray(at, at + samples)), sleep(CHUNK_MS)]);
  const result = await stream.stop();
  const text = fitToCursor(result, dictation);
  const { beforeCursor = '', afterCursor = '', written } = dictation;
  const isRight = isSentUnedited(beforeCursor + text + afterCursor, beforeCursor + written + afterCursor);
  return { ...dictation, name, raw: result.raw ?? result.text, text, isRight };
}

export async function dictateAll(client: SaywireClient, polish: string): Promise<Dictated[]> {
  const [recordings, entries] = [await readRecordings('dictations'), corpus('dictations')];
  return pLimit(REAL_TIME_STREAMS).map(recordings, (recording, index) =>
    dictate(client, recording, entries[index], polish),
  );
}
