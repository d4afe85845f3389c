import { spawn } from 'node:child_process';
import { terminal, watchInterruption, whenAborted, wholeNumber } from '@saywire/terminal';
import type { Command } from 'commander';
import { connectControl, socketSend } from '../control/connect.js';
import { NODE_HOST } from '../shell/node-host.js';
import { createPageApi } from '../shell/page-api.js';
import { startPageServer } from '../shell/page-server.js';

const OPENERS: Record<string, [string, ...string[]]> = {
  darwin: ['open'],
  win32: ['rundll32', 'url.dll,FileProtocolHandler'],
};

function openBrowser(link: string): void {
  const [program, ...args] = OPENERS[process.platform] ?? ['xdg-open'];
  // With no screen, xdg-open would spend the link on a text browser.
  if (program === 'xdg-open' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) return;
  spawn(program, [...args, link], { stdio: 'ignore', detached: true })
    .on('error', () => terminal.tell('No browser could be started. Open the link yourself.'))
    .unref();
}

export function define(command: Command): void {
  command
    .description("Open the running desktop client's settings, history and logs in a browser.")
    .option('--port <number>', 'the port on 127.0.0.1 (default: any free one)', wholeNumber(0, 65_535))
    .option('--no-open', 'only print the link')
    .action(async ({ port, open }: { port?: number; open: boolean }) => {
      await connectControl().status();
      const interruption = watchInterruption();
      const server = await startPageServer(createPageApi(socketSend(), NODE_HOST), { port });
      terminal.print(`${server.newLink()}\n`);
      terminal.tell('This link works once, within ten minutes. Press Ctrl-C when you have finished.');
      // The browser gets a link of its own, so that the printed one still works if nothing opens.
      if (open) openBrowser(server.newLink());
      await whenAborted(interruption);
      await server.close();
    });
}
