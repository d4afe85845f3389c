import { expect, it } from 'vitest';
import { appKindOf } from './app-kinds.js';

it.for(
  Object.entries({
    terminal: 'XTerm,kitty,org.gnome.Console,com.googlecode.iterm2,WindowsTerminal,pwsh.exe,tmux',
    code: 'Code,com.microsoft.VSCode,jetbrains-idea,pycharm64,dev.zed.Zed,com.apple.dt.Xcode,sublime_text',
    mail: 'thunderbird,org.gnome.Evolution,kmail2,com.apple.mail,com.microsoft.Outlook,OUTLOOK,olk,Mail',
    chat: 'Slack,com.tinyspeck.slackmacgap,ms-teams,TelegramDesktop,com.apple.MobileSMS,Mattermost,Weixin',
    document: 'libreoffice-writer,WINWORD,com.microsoft.Word,com.apple.TextEdit,md.obsidian,Notepad,gedit',
    browser: 'firefox,Google-chrome,com.apple.Safari,msedge,com.microsoft.edgemac,Brave-browser',
  }),
)('knows a %s app on each system', ([kind, apps]) => {
  for (const app of apps.split(',')) expect([app, appKindOf({ app })]).toEqual([app, kind]);
});

it.for([
  ['Inbox (3) - ann@example.com - Gmail - Google Chrome', 'mail'],
  ['Inbox - ann@acme.example - Acme Mail — Mozilla Firefox', 'mail'],
  ['Mail - Ann - Outlook and 3 more pages - Work - Microsoft\u200b Edge', 'mail'],
  ['general (Channel) - Acme - Slack - Chromium', 'chat'],
  ['(2) WhatsApp — Mozilla Firefox', 'chat'],
  ['Chat | Ann | Microsoft Teams', 'chat'],
  ['(1) Discord | #general | Acme - Brave', 'chat'],
  ['Plan - Google Docs - Google Chrome – Ann', 'document'],
  ['main.ts - app - Visual Studio Code - Chromium', 'code'],
  ['slack - Google Search - Google Chrome', 'browser'],
  ['How to leave Gmail — Mozilla Firefox', 'browser'],
  ['News | Daily Mail', 'browser'],
])('takes a browser that shows %j for %s', ([windowTitle, kind]) => {
  expect(appKindOf({ app: 'firefox', windowTitle })).toBe(kind);
});

it('goes by the title only in a browser, and by a given kind before all', () => {
  expect(appKindOf({ app: 'xterm', windowTitle: 'Slack' })).toBe('terminal');
  expect(appKindOf({ app: 'Zenity', windowTitle: 'Slack' })).toBeUndefined();
  expect(appKindOf({ app: 'xterm', appKind: 'chat' })).toBe('chat');
  expect(appKindOf()).toBeUndefined();
});
