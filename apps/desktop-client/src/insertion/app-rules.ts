import type { BackendName } from './backend.js';
import { parseChord, type Chord } from './chord.js';
import type { AppWindow } from './desktop.js';
import { compilePattern } from './patterns.js';
import type { AppRule } from './settings.js';

/** These paste with Ctrl+Shift+V on X11 and Windows. */
const CTRL_SHIFT_TERMINALS =
  /gnome.?terminal|xfce4-terminal|mate-terminal|lxterminal|qterminal|alacritty|kitty|wezterm|ghostty|tilix|terminator|ptyxis|guake|gnome\.console|^(kgx|foot(client)?|hyper|tabby|windowsterminal)$|warp/i;
const OTHER_TERMINALS =
  /term(inal|ius|inology|ite)?\d?$|terminal|rxvt|konsole|yakuake|^st(-256color)?$|tilda|sakura|blackbox|zutty|putty|mintty|conemu|zeit\.hyper|^(cmd|conhost|openconsole|powershell|pwsh|wsl|rio)$/i;
/** Any of their panels may be a terminal. */
const CODE_EDITORS =
  /^(code|code-oss|code - insiders|cursor|windsurf)$|vscod|codium|jetbrains|^idea|zed$|emacs|vim/i;
/** Their pages notice a paste, but often not a change made through accessibility. */
const BROWSERS =
  /chrom(e|ium)|firefox|librewolf|brave|vivaldi|opera$|edge(mac)?$|safari|thebrowser|epiphany|slack|discord|teams|signal|obsidian|notion|thunderbird/i;
const OFFICE = /libreoffice|soffice|gedit|texteditor|mousepad|pluma|^xed$|kate$|kwrite$/i;
/** The other machine may not share the clipboard, or gets it late. */
const REMOTE_DESKTOPS =
  /remmina|freerdp|vncviewer|tigervnc|^mstsc$|microsoft\.rdc|virt-(viewer|manager)|^wfica|virtualbox ?(vm|machine)/i;

export interface Plan {
  method: 'paste' | 'type' | 'copy';
  chord: Chord;
  /** Whether the text goes in the primary selection too. Some apps drop their own selection when it does. */
  primary: boolean;
  kind: 'terminal' | 'code' | 'unknown' | 'other';
  /** False where a rule or the kind of app asks for real keys. */
  accessibility: boolean;
  mode?: string;
  hint?: string;
}

function defaultChord(backend: BackendName, app: string, terminal: boolean): string {
  if (backend === 'macos') return 'cmd+v';
  if (backend === 'windows' && !terminal) return 'ctrl+v';
  // Insert is the same key in every layout, and no terminal program takes it for something else.
  return backend !== 'wayland' && CTRL_SHIFT_TERMINALS.test(app) ? 'ctrl+shift+v' : 'shift+insert';
}

function ruleFor(window: AppWindow | undefined, rules: readonly AppRule[]): AppRule {
  const { app = '', title = '' } = window ?? {};
  const matches = (pattern: string | undefined, text: string): boolean =>
    pattern === undefined || compilePattern(pattern)(text.slice(0, 1000));
  return rules
    .filter((rule) => matches(rule.app, app) && matches(rule.title, title))
    .reduce<AppRule>((earlier, later) => ({ ...later, ...earlier }), {});
}

const isTerminal = (app: string): boolean => CTRL_SHIFT_TERMINALS.test(app) || OTHER_TERMINALS.test(app);

/** For deciding what needs the user's consent. No list holds every terminal, so an app that is in none is unknown. */
export function kindOfApp(window: AppWindow | undefined, rules: readonly AppRule[]): Plan['kind'] {
  const app = window?.app ?? '';
  const { terminal } = ruleFor(window, rules);
  if (terminal ?? isTerminal(app)) return 'terminal';
  if (CODE_EDITORS.test(app)) return 'code';
  return app && (terminal === false || BROWSERS.test(app) || OFFICE.test(app)) ? 'other' : 'unknown';
}

/** Each property comes from the first matching rule that sets it, and otherwise from the kind of app. */
export function planFor(
  window: AppWindow | undefined,
  rules: readonly AppRule[],
  backend: BackendName,
  replacing = false,
): Plan {
  const app = window?.app ?? '';
  const rule = ruleFor(window, rules);
  const terminal = rule.terminal ?? isTerminal(app);
  const kind = terminal ? 'terminal' : CODE_EDITORS.test(app) ? 'code' : app ? 'other' : 'unknown';
  const browser = BROWSERS.test(app);
  const mayPastePrimary = terminal || !(browser || OFFICE.test(app));
  const keepsSelection = replacing && mayPastePrimary && backend !== 'macos';
  const chord = parseChord(rule.chord ?? (keepsSelection ? 'ctrl+v' : defaultChord(backend, app, terminal)))!;
  return {
    method: rule.method ?? (!rule.chord && REMOTE_DESKTOPS.test(app) ? 'type' : 'paste'),
    chord,
    primary: chord.key === 'insert' && mayPastePrimary,
    kind,
    accessibility: !rule.method && !rule.chord && !terminal && !browser && kind !== 'code',
    mode: rule.mode,
    hint: rule.hint,
  };
}
