import { appKindOf, type AppKind, type RuleFamily } from '@saywire/protocol';
import { parseChord, type Chord } from './chord.js';
import type { AppWindow } from './desktop.js';
import type { DriverName } from './driver.js';
import { fitsWindow } from './patterns.js';
import type { AppRule } from './settings.js';

/** These paste with Ctrl+Shift+V on X11 and Windows. */
const CTRL_SHIFT_TERMINALS =
  /gnome.?terminal|xfce4-terminal|mate-terminal|lxterminal|qterminal|alacritty|kitty|wezterm|ghostty|tilix|terminator|ptyxis|guake|gnome\.console|^(kgx|foot(client)?|hyper|tabby|windowsterminal)$|warp/i;
/** Their pages notice a paste, but often not a change made through accessibility. */
const BUILT_ON_BROWSERS = /slack|discord|teams|signal|obsidian|notion|thunderbird/i;
/** These never take Shift+Insert for the primary selection. */
const OFFICE = /libreoffice|soffice|gedit|texteditor|mousepad|pluma|^xed$|kate$|kwrite$/i;
/** The other machine may not share the clipboard, or gets it late. */
const REMOTE_DESKTOPS =
  /remmina|freerdp|vncviewer|tigervnc|^mstsc$|microsoft\.rdc|virt-(viewer|manager)|^wfica|virtualbox ?(vm|machine)/i;

export interface InsertionPlan {
  method: 'paste' | 'type' | 'copy';
  chord: Chord;
  /** Whether the text goes in the primary selection too. Some apps drop their own selection when it does. */
  primary: boolean;
  /** Whether a newline could run a command. Any panel of a code editor may be a terminal. */
  kind: 'terminal' | 'code' | 'unknown' | 'other';
  /** What is written there. In a browser it goes by the page. */
  appKind?: AppKind;
  /** False where a rule or the kind of app asks for real keys. */
  accessibility: boolean;
  mode?: string;
  hint?: string;
  skipRules?: RuleFamily[];
}

function defaultChord(driver: DriverName, app: string, terminal: boolean): string {
  if (driver === 'macos') return 'cmd+v';
  if (driver === 'windows' && !terminal) return 'ctrl+v';
  // Insert is the same key in every layout, and no terminal program takes it for something else.
  return driver !== 'wayland' && CTRL_SHIFT_TERMINALS.test(app) ? 'ctrl+shift+v' : 'shift+insert';
}

function ruleFor(window: AppWindow | undefined, rules: readonly AppRule[]): AppRule {
  return rules
    .filter((rule) => fitsWindow(rule, window))
    .reduce<AppRule>((earlier, later) => ({ ...later, ...earlier }), {});
}

/**
 * What decides how text is pasted and what needs consent. A page's title has no say, since the page chooses it. A
 * rule's kind can only add caution: a chat that runs in a terminal is still in a terminal.
 */
function kindOfProgram(app: string, { kind, terminal }: AppRule): AppKind | undefined {
  const known = appKindOf({ app });
  if (terminal ?? [kind, known].includes('terminal')) return 'terminal';
  if ([kind, known].includes('code')) return 'code';
  return known === 'terminal' ? undefined : known;
}

const showsPages = (app: string): boolean => appKindOf({ app }) === 'browser' || BUILT_ON_BROWSERS.test(app);

/** For deciding what needs the user's consent. No list holds every terminal, so an app that is in none is unknown. */
export function kindOfApp(window: AppWindow | undefined, rules: readonly AppRule[]): InsertionPlan['kind'] {
  const app = window?.app ?? '';
  const rule = ruleFor(window, rules);
  const kind = kindOfProgram(app, rule);
  if (kind === 'terminal' || kind === 'code') return kind;
  const isVouchedFor = rule.terminal === false || showsPages(app) || OFFICE.test(app);
  return app && isVouchedFor ? 'other' : 'unknown';
}

/** Each property comes from the first matching rule that sets it, and otherwise from the kind of app. */
export function planFor(
  window: AppWindow | undefined,
  rules: readonly AppRule[],
  driver: DriverName,
  replacing = false,
): InsertionPlan {
  const app = window?.app ?? '';
  const rule = ruleFor(window, rules);
  const program = kindOfProgram(app, rule);
  const terminal = program === 'terminal';
  const kind = terminal || program === 'code' ? program : app ? 'other' : 'unknown';
  const browser = showsPages(app);
  const mayPastePrimary = terminal || !(browser || OFFICE.test(app));
  const keepsSelection = replacing && mayPastePrimary && driver !== 'macos';
  const chord = parseChord(rule.chord ?? (keepsSelection ? 'ctrl+v' : defaultChord(driver, app, terminal)))!;
  return {
    method: rule.method ?? (!rule.chord && REMOTE_DESKTOPS.test(app) ? 'type' : 'paste'),
    chord,
    primary: chord.key === 'insert' && mayPastePrimary,
    kind,
    appKind: rule.kind ?? (program === 'browser' ? appKindOf({ app, windowTitle: window?.title }) : program),
    accessibility: !rule.method && !rule.chord && !terminal && !browser && kind !== 'code',
    mode: rule.mode,
    hint: rule.hint,
    skipRules: rule.skipRules,
  };
}
