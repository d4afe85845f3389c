import { APP_KINDS, polishModeSchema, RULE_FAMILIES, ruleFamilySchema } from '@saywire/protocol';
import { z } from 'zod';
import { parseChord } from './chord.js';
import { compilePattern } from './patterns.js';

const patternSchema = z
  .string()
  .trim()
  .min(1)
  .max(500)
  .superRefine((pattern, context) => {
    try {
      compilePattern(pattern);
    } catch (error) {
      context.addIssue(
        `${(error as Error).message}. Correct it, or leave the slashes out to use a glob such as "*Inbox*".`,
      );
    }
  });

export const PANE_PROGRAMS = ['tmux', 'wezterm', 'kitty'] as const;
export type PaneProgram = (typeof PANE_PROGRAMS)[number];

export const paneSchema = z
  .string()
  .trim()
  .max(200)
  .regex(
    /^(tmux:[^\p{Cc}]*[^\p{Cc};]|(wezterm|kitty):\d+)$/u,
    'name a pane as "tmux:%3", "tmux:work:1.0", "wezterm:4" or "kitty:2".',
  );

export const skipRulesSchema = z.array(ruleFamilySchema).max(RULE_FAMILIES.length);

export const appRuleSchema = z
  .strictObject({
    app: patternSchema.optional().describe('A glob or /regex/ for the window class, bundle id or program'),
    title: patternSchema.optional().describe("A glob or /regex/ for the window's title"),
    method: z.enum(['paste', 'type', 'copy']).optional().describe('How the text gets there'),
    chord: z
      .string()
      .max(60)
      .refine(
        (chord) => Boolean(parseChord(chord)?.modifiers.length),
        'give modifiers and a letter or Insert, such as "ctrl+shift+v" or "shift+insert".',
      )
      .optional()
      .describe('The keys that paste'),
    terminal: z.boolean().optional().describe('Whether a newline could run a command there'),
    kind: z.enum(APP_KINDS).optional().describe('The kind of app, where it is not recognised'),
    skipRules: skipRulesSchema.optional().describe('Families of text rules that are off there too'),
    mode: polishModeSchema.optional().describe('The polish mode'),
    hint: z.string().max(2000).optional().describe('How you like to write there'),
  })
  .refine(
    (rule) => rule.app ?? rule.title,
    'give the rule an app or a title. app = "*" matches every window.',
  );
export type AppRule = z.output<typeof appRuleSchema>;

export const insertionSettingsSchema = z.strictObject({
  rules: z.array(appRuleSchema).max(500).default([]).describe('Rules for single apps, tried in order'),
  pane: paneSchema.optional().describe('A terminal pane that gets all text, whichever window has the focus'),
  restoreClipboard: z.boolean().default(true).describe('Put back what was on the clipboard after a paste'),
  restoreAfterMs: z
    .int()
    .min(100)
    .max(60_000)
    .default(1500)
    .describe('How long an app gets to read the text, where the system does not report that it has'),
  accessibility: z.boolean().default(true).describe('Insert through accessibility where the app offers it'),
  nearbyText: z.boolean().default(false).describe('Send the text around the cursor along for polishing'),
  screenshot: z.boolean().default(false).describe('Send a picture of the window along for polishing'),
  waylandKeys: z
    .enum(['auto', 'wtype', 'ydotool', 'portal'])
    .default('auto')
    .describe('What presses keys on Wayland'),
});
export type InsertionSettings = z.output<typeof insertionSettingsSchema>;
