import { readFileSync } from 'node:fs';
import { SaywireError } from '@saywire/protocol';
import type { z } from 'zod';

export function badCheckpoint(path: string, problem: string, cause?: unknown): SaywireError {
  const next =
    'Use a Whisper or Parakeet checkpoint in Hugging Face safetensors form, or delete this one and download it again.';
  return new SaywireError('bad_model', `${path} ${problem}. ${next}`, { cause });
}

export function parseCheckpointJson<Schema extends z.ZodType>(
  path: string,
  text: string,
  schema: Schema,
): z.output<Schema> {
  let value: unknown;
  try {
    value = JSON.parse(text.replace(/^\ufeff/, ''));
  } catch (error) {
    throw badCheckpoint(path, 'is damaged: it does not hold valid JSON', error);
  }
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const issue = result.error.issues[0]!;
  throw badCheckpoint(path, `is not of the expected kind (${issue.path.join('.')}: ${issue.message})`);
}

export function readCheckpointJson<Schema extends z.ZodType>(path: string, schema: Schema): z.output<Schema> {
  let text: string;
  try {
    text = readFileSync(path, 'utf8');
  } catch (error) {
    throw badCheckpoint(path, 'is missing or cannot be read', error);
  }
  return parseCheckpointJson(path, text, schema);
}
