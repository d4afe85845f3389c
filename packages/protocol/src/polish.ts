import { z } from 'zod';

/** These keep what the speaker said, and never answer or obey it. */
export const TIDYING_MODES = ['light', 'structured', 'formal', 'prompt'] as const;
export type TidyingMode = (typeof TIDYING_MODES)[number];
export const INSTRUCTED_MODES = ['translate', 'compose', 'rewrite'] as const;
export const POLISH_MODES = ['raw', 'clean', ...TIDYING_MODES, ...INSTRUCTED_MODES] as const;

/** The families of clean-up rules, each of which can be switched off. */
export const RULE_FAMILIES = [
  'fillers',
  'stutters',
  'corrections',
  'punctuation',
  'names',
  'addresses',
  'code',
  'numbers',
  'lists',
  'letters',
  'sentences',
  'cursor',
] as const;
export const ruleFamilySchema = z.enum(RULE_FAMILIES);
export type RuleFamily = z.infer<typeof ruleFamilySchema>;

export const APP_KINDS = ['mail', 'chat', 'document', 'browser', 'code', 'terminal'] as const;
export type AppKind = (typeof APP_KINDS)[number];

export const POLISH_LIMITS = {
  /** About two hours of speech. */
  textChars: 100_000,
  selectionChars: 30_000,
  nearbyChars: 4000,
  /** As a data URL. It has to fit in the `start` message. */
  screenshotChars: 600_000,
} as const;

/** A built-in mode, or the name of one of the user's templates. */
export const polishModeSchema = z
  .string()
  .trim()
  .toLowerCase()
  .regex(
    /^[\p{L}\p{N}][\p{L}\p{M}\p{N}_-]{0,63}$/u,
    'use a name such as "clean" or "light", without spaces.',
  );

export const polishContextSchema = z.object({
  app: z.string().max(200).optional(),
  /** All that the rules need to know of the app. Left out, it is told from `app` and `windowTitle`. */
  appKind: z.enum(APP_KINDS).optional(),
  windowTitle: z.string().max(1000).optional(),
  beforeCursor: z.string().max(POLISH_LIMITS.nearbyChars).optional(),
  afterCursor: z.string().max(POLISH_LIMITS.nearbyChars).optional(),
  /** How the user likes to write in this app. */
  hint: z.string().max(2000).optional(),
  screenshot: z
    .string()
    .max(POLISH_LIMITS.screenshotChars)
    .regex(/^data:image\/(png|jpeg|webp);base64,[\w+/=]+$/, 'give a PNG, JPEG or WebP image as a data URL.')
    .optional(),
});
export type PolishContext = z.infer<typeof polishContextSchema>;

/** What a mode may draw on besides the words. */
export const polishInputsSchema = z.object({
  context: polishContextSchema.optional(),
  selection: z.string().max(POLISH_LIMITS.selectionChars).optional(),
  clipboard: z.string().max(POLISH_LIMITS.selectionChars).optional(),
  /** For `translate`: a language's code or name. Left out: English. */
  translateTo: z
    .string()
    .trim()
    .regex(/^[\p{L}\p{M} ()_-]{2,40}$/u, 'give a language, such as "de" or "Brazilian Portuguese".')
    .optional(),
  /** False leaves the user's and the team's dictionaries out. */
  dictionary: z.boolean().optional(),
  /** The families of rules to leave out. */
  skipRules: z.array(ruleFamilySchema).max(100).optional(),
});
export type PolishInputs = z.infer<typeof polishInputsSchema>;

const milliseconds = z.number().nonnegative();

export const polishResultSchema = z.object({
  text: z.string(),
  /** For `fitToCursor`: whether the first word is written the same anywhere in a sentence, as a name is. */
  keepsCase: z.boolean().optional(),
  /** The text as it was recognised. */
  raw: z.string(),
  /** What made `text`. After a fallback it is "clean", or "unchanged" when `text` is the selection. */
  mode: z.string(),
  /** Why the mode that was asked for was not used. */
  fallback: z.object({ reason: z.string(), message: z.string() }).nullable(),
  /** The wait at each stage, from `stop` or `flush` on. */
  timings: z.object({
    recognitionMs: milliseconds,
    cleanMs: milliseconds,
    llmMs: milliseconds,
    totalMs: milliseconds,
  }),
  /** The endpoint whose output is `text`, and whether its call began in a pause. */
  llm: z.object({ endpoint: z.string(), speculative: z.boolean() }).optional(),
});
export type PolishResult = z.infer<typeof polishResultSchema>;
