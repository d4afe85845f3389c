import { SaywireError } from '@saywire/protocol';
import { closest } from '@saywire/system';
import type { z } from 'zod';
import { formatKey, valueAt, type KeyPath } from './key-path.js';
import { describeUnknownKey, type Shape } from './shape.js';

const MOST_LISTED = 10;

/** Messages never repeat a value, since a secret may have been put in the wrong place. */
export interface Mistake {
  path: KeyPath;
  message: string;
}

const TYPE_NAMES: Record<string, string> = {
  string: 'text, in quotes',
  int: 'a whole number',
  number: 'a number, without quotes or a unit',
  boolean: 'true or false, without quotes',
  array: 'a list, in [brackets]',
  object: 'a section',
  record: 'a section',
};

function requirement(issue: z.core.$ZodIssue, value: unknown): string {
  if (value === undefined && issue.code !== 'custom') return ' is missing.';
  if (issue.code === 'invalid_type') return ` must be ${TYPE_NAMES[issue.expected] ?? issue.expected}.`;
  if (issue.code === 'invalid_value') {
    const choices = issue.values.map(String);
    const meant = closest(String(value), choices);
    return ` must be one of ${choices.join(', ')}.${meant ? ` Did you mean ${meant}?` : ''}`;
  }
  if (issue.code === 'too_small' && value === '') return ' cannot be empty.';
  if (issue.code === 'too_small' && typeof value === 'number') {
    return ` must be ${issue.inclusive ? 'at least' : 'above'} ${issue.minimum}.`;
  }
  if (issue.code === 'too_big' && typeof value === 'number') {
    return ` must be ${issue.inclusive ? 'at most' : 'below'} ${issue.maximum}.`;
  }
  const { message } = (issue.code === 'invalid_key' && issue.issues[0]) || issue;
  return `: ${message.replace(/\.$/, '')}.`;
}

export function mistakesOf(error: z.ZodError | undefined, input: unknown, shape: () => Shape): Mistake[] {
  const unknown: Mistake[] = [];
  const wrong: Mistake[] = [];
  for (const issue of error?.issues ?? []) {
    const path = issue.path as KeyPath;
    if (issue.code !== 'unrecognized_keys') {
      wrong.push({ path, message: formatKey(path) + requirement(issue, valueAt(input, path)) });
      continue;
    }
    for (const key of issue.keys.slice(0, MOST_LISTED + 1)) {
      unknown.push({ path: [...path, key], message: describeUnknownKey(shape(), [...path, key]) });
    }
  }
  // A misspelt key comes first, as it is often why another is missing.
  return [...unknown, ...wrong];
}

/** One line a mistake, each after the place that `placeOf` gives it. */
export function mistakesError(
  mistakes: Mistake[],
  placeOf: (path: KeyPath) => string | undefined,
): SaywireError {
  const lines = mistakes
    .slice(0, MOST_LISTED)
    .map(({ path, message }) => [placeOf(path), message].filter(Boolean).join(': '));
  if (mistakes.length > MOST_LISTED) lines.push('There are more after these.');
  return new SaywireError('bad_settings', lines.join('\n'));
}
