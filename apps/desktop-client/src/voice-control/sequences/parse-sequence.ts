import { fileError, isTable, refuseNewer } from '@saywire/settings';
import { z } from 'zod';
import { MAX_STEPS, STEP_SCHEMAS, type Step } from './steps.js';

const FORMAT_VERSION = 1;
const ACTIONS = Object.keys(STEP_SCHEMAS) as Step['action'][];

export interface Sequence {
  description?: string;
  steps: Step[];
}

const fileSchema = z.strictObject({
  version: z.literal(FORMAT_VERSION, `must be ${FORMAT_VERSION}, without quotes`),
  description: z.string('must be text in quotes').max(500, 'may have 500 characters at most').optional(),
  steps: z
    .array(z.unknown(), 'must be a list in [ ]')
    .min(1, 'needs at least one step')
    .max(MAX_STEPS, `may have ${MAX_STEPS} steps at most`),
});

/** What editors and people most often put in JSON, to be looked for outside its strings. */
const SLIPS: [RegExp, string][] = [
  [/```/, 'remove the lines with ```'],
  [/[“”‘’']/, 'use straight double quotes'],
  [/\/[/*]|#/, 'JSON has no comments, but a step may have a "comment"'],
  [/,\s*[\]}]/, 'remove the comma after the last item'],
  [/[^\S \t\n]/, 'replace the special space with an ordinary one'],
  [/\b(?!true|false|null)[a-z]/i, 'put text in double quotes, and write numbers in digits'],
];

function readJson(file: string, written: string): unknown {
  const text = written.replace(/\r*\n|\r/g, '\n');
  try {
    return JSON.parse(text);
  } catch (error) {
    // The parser's own message is not passed on, since it quotes the file, which may hold a password.
    const bare = text.replace(/"(?:[^"\\\n]|\\.)*"?/g, (string) => '"'.repeat(string.length));
    const [slip, advice = 'check its commas, quotes and brackets, and write \\ as \\\\'] =
      SLIPS.find(([pattern]) => pattern.test(bare)) ?? [];
    const at = slip ? bare.search(slip) : Number(/at position (\d+)/.exec((error as Error).message)?.[1]);
    const line = at >= 0 ? text.slice(0, at).split('\n').length : undefined;
    throw fileError(file, line, text.trim() ? `It is not valid JSON: ${advice}.` : 'It is empty.');
  }
}

function explain({ issues }: z.ZodError, given: Record<string, unknown>, fields: object): string {
  // A misspelt field is also a missing one, and the spelling is the cause.
  const stray = issues.find((issue) => issue.code === 'unrecognized_keys');
  if (stray)
    return `there is no field "${stray.keys[0]!.slice(0, 40)}", only ${Object.keys(fields).join(', ')}`;
  const { path, message } = issues[0]!;
  if (path.length === 0) return message;
  const field = String(path[0]);
  return `"${field}" ${given[field] === undefined ? 'is missing' : message.replace(/\.$/, '')}`;
}

/** Refuses the whole text, naming the first step that is wrong. `file` is only for that message. */
export function parseSequence(file: string, text: string): Sequence {
  const refuse = (problem: string): Error => fileError(file, undefined, `${problem}.`);
  const value = readJson(file, text);
  if (!isTable(value)) throw refuse('It must have the form {"version": 1, "steps": [...]}');
  if (typeof value.version === 'number') refuseNewer(file, value.version, FORMAT_VERSION);
  const { data, error } = fileSchema.safeParse(value);
  if (error) throw refuse(`At the top, ${explain(error, value, fileSchema.shape)}`);

  const asked = new Set<string>();
  const steps = data.steps.map((given, index): Step => {
    const fields = isTable(given) ? given : {};
    const named = typeof fields.action === 'string' && fields.action.trim().toLowerCase();
    const action = ACTIONS.find((each) => each === named);
    if (!action) throw refuse(`Step ${index + 1} needs an "action" that is one of ${ACTIONS.join(', ')}`);
    const where = `Step ${index + 1} (${action})`;
    const schema = STEP_SCHEMAS[action];
    const { data: step, error } = schema.safeParse({ ...fields, action });
    if (error) throw refuse(`${where}: ${explain(error, fields, schema.shape)}`);
    if (step.action === 'ask') asked.add(step.point);
    else if ('point' in step && step.point && !asked.has(step.point))
      throw refuse(`${where}: no earlier step asks for the point "${step.point}"`);
    return step;
  });
  return { description: data.description, steps };
}

/** One step to a line, for people to edit. */
export function formatSequence({ description, steps }: Sequence): string {
  const about = description ? `  "description": ${JSON.stringify(description)},\n` : '';
  const lines = steps.map((step) => `    ${JSON.stringify(step)}`).join(',\n');
  return `{\n  "version": ${FORMAT_VERSION},\n${about}  "steps": [\n${lines}\n  ]\n}\n`;
}
