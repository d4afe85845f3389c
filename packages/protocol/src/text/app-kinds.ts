import type { AppKind, PolishContext } from '../polish.js';

type Kinds = [AppKind, RegExp][];

/** By window class or app id on Linux, bundle id on macOS, and program on Windows. The first match counts. */
const BY_APP: Kinds = [
  ['terminal', /term(inal|ius|inology|ite)?\d?$|terminal|terminator|rxvt|konsole|yakuake|gnome\.console/],
  ['terminal', /alacritty|kitty|wezterm|ghostty|tilix|ptyxis|guake|warp|tilda|sakura|blackbox|zutty/],
  ['terminal', /putty|mintty|conemu|zeit\.hyper|org\.tabby|^st(-256color)?$/],
  ['terminal', /^(kgx|foot(client)?|hyper|tabby|rio|tmux|cmd|conhost|openconsole|powershell|pwsh|wsl)$/],
  ['code', /^(code|code-oss|code - insiders|cursor|windsurf|devenv|geany|notepad\+\+)$|vscod|codium/],
  ['code', /jetbrains|^idea|pycharm|webstorm|phpstorm|goland|^(clion|rider|studio)64$|android.studio/],
  ['code', /zed$|emacs|vim|neovide|sublime.?text|xcode$|qtcreator|kdevelop|gnome.builder|^eclipse$/],
  // Cursor's bundle id is a number from its packager.
  ['code', /visual ?studio|\.windsurf$|^com\.todesktop\.230313mzl4w4u92$/],
  ['mail', /thunderbird|betterbird|outlook|^olk$|evolution$|geary|mail(spring|mate|bird|client)?\d?$/],
  ['mail', /mimestream|superhuman|sylpheed|^spark( desktop)?$|readdle\.spark/],
  ['chat', /slack|discord|vesktop|teams|signal|telegram|whatsapp|mattermost|zulip|rocket.?chat|skype|viber/],
  ['chat', /wechat|weixin|dingtalk|feishu|kakaotalk|messenger|mobilesms|beeper|hexchat|pidgin|fractal/],
  ['chat', /^(element|messages|line|qq|lark)$|^im\.riot|tencent\.qq$/],
  ['document', /libreoffice|soffice|onlyoffice|winword|powerpnt|onenote|microsoft.(word|powerpoint)$|iwork/],
  ['document', /obsidian|notion|logseq|joplin|typora|evernote|scrivener|abiword|apple\.notes$/],
  [
    'document',
    /gedit|text.?edit(or)?$|mousepad|pluma|kate$|kwrite$|^(xed|notepad|wordpad|word|pages|notes)$/,
  ],
  ['browser', /chrom(e|ium)|firefox|librewolf|waterfox|floorp|brave|vivaldi|opera$|edge(mac)?$|safari/],
  ['browser', /thebrowser|epiphany|falkon|qutebrowser|zen.browser|^(arc|zen)$/],
];

/** By the name that a site puts at the end of its titles. */
const BY_SITE: Kinds = [
  ['mail', /^(gmail|outlook|fastmail|superhuman|(proton|yahoo|icloud|zoho|aol|tuta) mail)$|webmail$/],
  ['chat', /^(slack|discord|(whatsapp|telegram)( web)?|microsoft teams|messenger|google chat|zulip)$/],
  ['chat', /^(mattermost|rocket\.chat|google messages( for web)?)$/],
  ['document', /^(google (docs|slides|keep)|notion|confluence|dropbox paper|overleaf.*)$|\.docx$/],
  ['code', /^(visual studio code|jupyterlab|jupyter notebook|colab|replit|codesandbox|stackblitz)$/],
];
/** These sites put their name first, or the organisation's in its place. */
const BY_WHOLE_TITLE: Kinds = [
  ['chat', /^(\(\d+\) |• )?discord \| /],
  ['mail', /@\S+ - .{1,60} mail$|^(\(\d+\) )?roundcube webmail ::/],
];

const BROWSER_NAME =
  / [-–—] (google chrome|chromium|(mozilla )?firefox|librewolf|waterfox|brave|vivaldi|opera|zen browser|microsoft.? edge)\b.*/;
const EDGE_TABS_AND_PROFILE = / and \d+ more pages?\b.*| - (personal|work|profile \d+)$/;

const kindIn = (kinds: Kinds, text: string): AppKind | undefined =>
  kinds.find(([, pattern]) => pattern.test(text))?.[0];

/** A page about Slack is not Slack, so only the place where a site names itself is looked at. */
function kindOfPage(windowTitle: string): AppKind | undefined {
  const title = windowTitle.toLowerCase().replace(BROWSER_NAME, '').replace(EDGE_TABS_AND_PROFILE, '');
  const last = title.split(/ [-–—|·] /).at(-1)!;
  return kindIn(BY_SITE, last.replace(/^\(\d+\+?\) | \(\d+\+?\)$/g, '')) ?? kindIn(BY_WHOLE_TITLE, title);
}

/**
 * The kind that the context gives, or else the one that its app's name shows. In a browser, the window's title may
 * show a site for mail, chat, documents or code. Undefined if the app is not known.
 */
export function appKindOf({ appKind, app = '', windowTitle = '' }: PolishContext = {}): AppKind | undefined {
  if (appKind) return appKind;
  const name = app.toLowerCase().replace(/\.(exe|desktop)$/, '');
  const kind = kindIn(BY_APP, name);
  const mayShowPage = kind === 'browser' || !app;
  return (mayShowPage ? kindOfPage(windowTitle.slice(-300)) : undefined) ?? kind;
}

export const isForCode = (appKind: AppKind | undefined): boolean =>
  appKind === 'code' || appKind === 'terminal';
