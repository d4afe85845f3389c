import { z } from 'zod';
import type { Chord } from '../../insertion/chord.js';
import { compilePattern } from '../../insertion/patterns.js';
import { formatHotkey, keyName } from '../../trigger/hotkey.js';
import { KEY_NAMES, MODIFIER_KINDS, modifierKind } from '../../trigger/keys.js';
import { targetNameSchema } from '../targets/schemas.js';

export const MAX_STEPS = 1000;
export const MAX_TEXT_CHARS = 10_000;
const MAX_WAIT_MS = 600_000;

/** Lock keys would stay on after the sequence, and nut-js has no Pause. */
const PRESSABLE = new Set([...KEY_NAMES.values()].filter((key) => !/lock$|^pause$/.test(key)));
export const canPress = (key: string): boolean => PRESSABLE.has(key);

/** Reads "Ctrl+Shift+Tab". Either side's modifier stands for the left one. */
export function readKeys(text: string): Chord | undefined {
  const names = text.split('+').map((part) => keyName(part.trim()));
  const sideless = (name: string): string => (canPress(name) && modifierKind(name)) || name;
  const [key, ...held] = names.map(sideless).reverse() as [string, ...string[]];
  const modifiers = MODIFIER_KINDS.filter((modifier) => held.includes(modifier) && modifier !== key);
  const isKey = canPress(key) || MODIFIER_KINDS.some((modifier) => modifier === key);
  return isKey && modifiers.length === held.length ? { modifiers, key } : undefined;
}

export const formatKeys = ({ modifiers, key }: Chord): string =>
  formatHotkey([...modifiers, key], process.platform);

function isPattern(text: string): boolean {
  try {
    return Boolean(compilePattern(text));
  } catch {
    return false;
  }
}

const whole = (min: number, max: number) => {
  const error = `must be a whole number from ${min} to ${max}, without quotes`;
  return z.int({ error }).min(min, error).max(max, error);
};
const words = (max: number) =>
  z
    .string({ error: 'must be text in quotes' })
    .min(1, 'must not be empty')
    .max(max, `may have ${max} characters at most`);

const pattern = words(500).refine(isPattern, 'is not a valid /regular expression/');
/** A second screen may lie left of the first, or above it. */
const coordinate = whole(-32_768, 32_767).optional();
const pointName = words(60).normalize().toLowerCase();
const place = { x: coordinate, y: coordinate, point: pointName.optional() };

export interface Point {
  x: number;
  y: number;
}
type Position = Partial<Point> & { point?: string };

const isOnePlace = ({ x, y, point }: Position): boolean =>
  (x === undefined) === (y === undefined) && (x === undefined || point === undefined);
const ONE_PLACE = 'give both "x" and "y", or else a "point"';

const step = <Action extends string, Shape extends z.ZodRawShape>(action: Action, shape: Shape) =>
  z.strictObject({ action: z.literal(action), ...shape, comment: z.string().optional() });

export const STEP_SCHEMAS = {
  focus: step('focus', {
    target: targetNameSchema.optional(),
    app: z.string('must be text in quotes').trim().pipe(pattern).optional(),
    title: pattern.optional(),
    timeoutMs: whole(0, MAX_WAIT_MS).optional(),
  }).refine(
    ({ target, app, title }) => !target !== !(app ?? title),
    'give a "target", or else an "app", a "title" or both',
  ),
  move: step('move', place).refine((at) => isOnePlace(at) && (at.x ?? at.point) !== undefined, ONE_PLACE),
  click: step('click', {
    ...place,
    button: words(10)
      .toLowerCase()
      .pipe(z.enum(['left', 'right', 'middle'], 'must be left, right or middle'))
      .optional(),
    count: whole(1, 3).optional(),
  }).refine(isOnePlace, ONE_PLACE),
  type: step('type', {
    text: words(MAX_TEXT_CHARS)
      .overwrite((text) => text.replace(/\r\n?/g, '\n'))
      .refine((text) => !/[^\P{Cc}\n\t]|\p{Cs}/u.test(text), 'has a control character: use a key step'),
  }),
  key: step('key', {
    keys: words(100).refine(readKeys, 'must be one key after any modifiers, such as "Tab" or "Ctrl+Shift+S"'),
  }),
  wait: step('wait', { ms: whole(0, MAX_WAIT_MS) }),
  ask: step('ask', { point: pointName, prompt: words(200).optional() }),
};

export type StepOf<Action extends keyof typeof STEP_SCHEMAS> = z.output<(typeof STEP_SCHEMAS)[Action]>;
export type Step = StepOf<keyof typeof STEP_SCHEMAS>;

/** Quoted so that a newline, or a space at the end, can be seen. */
const quoted = (text: string): string => JSON.stringify(text);

const describePlace = ({ x, y, point }: Position): string =>
  point ? `the point ${quoted(point)}` : x === undefined ? 'the pointer' : `${x}, ${y}`;

export function describeStep(step: Step): string {
  switch (step.action) {
    case 'focus':
      if (step.target) return `Focus ${quoted(step.target)}`;
      return `Focus the window${step.app ? ` of ${quoted(step.app)}` : ''}${step.title ? ` titled ${quoted(step.title)}` : ''}`;
    case 'move':
      return `Move to ${describePlace(step)}`;
    case 'click': {
      const verb = ['Click', 'Double-click', 'Triple-click'][(step.count ?? 1) - 1];
      const button = step.button && step.button !== 'left' ? ` the ${step.button} button` : '';
      return `${verb}${button} at ${describePlace(step)}`;
    }
    case 'type':
      return `Type ${quoted(step.text)}`;
    case 'key':
      return `Press ${formatKeys(readKeys(step.keys)!)}`;
    case 'wait':
      return `Wait ${step.ms} ms`;
    case 'ask':
      return `Ask for the point ${quoted(step.point)}`;
  }
}
