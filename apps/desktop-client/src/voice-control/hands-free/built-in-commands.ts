import type { Desktop } from '../../insertion/desktop.js';
import type { NamedTargets } from '../targets/named-targets.js';
import type { Order } from './machine/state.js';
import { handsFreeModeSchema } from './schemas.js';
import type { SpokenCommand } from './spoken-commands.js';

const SEND_TO = ['send this to {name}', 'send it to {name}', 'send that to {name}'];

const running =
  (work: (name: string) => Promise<string>) =>
  (name: string): Order => ({ type: 'run', run: () => work(name) });

export function builtInCommands(
  targets: NamedTargets,
  desktop: Desktop,
  isCollecting: () => boolean,
): SpokenCommand[] {
  const names = (): Promise<string[]> => targets.names();
  const sendTo = (to: string): Order => ({ type: 'send', to });
  return [
    { phrases: ['stop listening'], order: () => ({ type: 'stop' }) },
    { phrases: ['scratch that'], order: () => ({ type: 'scratch' }) },
    { phrases: ['send it'], endsLine: isCollecting, order: () => ({ type: 'send' }) },
    // Enter runs commands and sends messages, so a likeness is not enough.
    { phrases: ['press enter', 'press return'], exactOnly: true, order: () => ({ type: 'enter' }) },
    { phrases: ['press enter in {name}'], names, order: (to) => ({ type: 'enter', to }) },
    { phrases: SEND_TO, names, endsLine: () => true, order: sendTo },
    // A name that was misheard is reported, and not typed.
    { phrases: SEND_TO, order: sendTo },
    ...handsFreeModeSchema.options.map((mode) => ({
      phrases: [`${mode} mode`],
      exactOnly: true,
      order: (): Order => ({ type: 'set-mode', mode }),
    })),
    {
      phrases: ['call this window {name}', 'name this window {name}'],
      order: running(async (name) => `This window is now "${(await targets.name({ name })).name}"`),
    },
    {
      phrases: ['forget the name {name}'],
      names,
      order: running((name) => targets.forget(name).then(() => `Forgot "${name}"`)),
    },
    {
      phrases: ['switch to {name}'],
      names,
      order: running(async (name) => {
        const { window } = await targets.find(name);
        if (!window) return `"${name}" is a pane, which gets text without the focus`;
        await desktop.activateWindow(window);
        return `Switched to "${name}"`;
      }),
    },
  ];
}
