import type { AppKind, PolishContext } from '../polish.js';

const KINDS: [AppKind, RegExp][] = [
  ['terminal', /term(inal)?$|konsole|alacritty|kitty|wezterm/i],
  ['code', /^(code|cursor)$|vscod|jetbrains|emacs|vim/i],
  ['mail', /thunderbird|outlook|mail/i],
  ['chat', /slack|discord|teams|signal|telegram|whatsapp/i],
];

/** The kind that the context gives, or else the one that its app's name shows. Undefined if it is not known. */
export const appKindOf = ({ appKind, app = '' }: PolishContext = {}): AppKind | undefined =>
  appKind ?? KINDS.find(([, names]) => names.test(app))?.[0];
