import type { Desktop } from '../../insertion/desktop.js';
import type { NamedTargets } from '../targets/named-targets.js';
import type { Instruction } from './machine/state.js';
import { handsFreeModeSchema } from './schemas.js';
import type { SpokenCommand } from './spoken-commands.js';

const SEND_TO = ['send this to {name}', 'send it to {name}', 'send that to {name}'];

const running =
  (work: (name: string) => Promise<string>) =>
  (name: string): Instruction => ({ type: 'run', run: () => work(name) });

export function builtInCommands(
  targets: NamedTargets,
  desktop: Desktop,
  isCollecting: () => boolean,
): SpokenCommand[] {
  const names = (): Promise<string[]> => targets.names();
  const sendTo = (to: string): Instruction => ({ type: 'send', to });
  return [
    { phrases: ['stop listening'], instruction: () => ({ type: 'stop' }) },
    { phrases: ['scratch that'], instruction: () => ({ type: 'scratch' }) },
    { phrases: ['send it'], endsUtterance: isCollecting, instruction: () => ({ type: 'send' }) },
    // Enter runs commands and sends messages, so a likeness is not enough.
    { phrases: ['press enter', 'press return'], exactOnly: true, instruction: () => ({ type: 'enter' }) },
    { phrases: ['press enter in {name}'], names, instruction: (to) => ({ type: 'enter', to }) },
    { phrases: SEND_TO, names, endsUtterance: () => true, instruction: sendTo },
    // A name that was misheard is reported, and not typed.
    { phrases: SEND_TO, instruction: sendTo },
    ...handsFreeModeSchema.options.map((mode) => ({
      phrases: [`${mode} mode`],
      exactOnly: true,
      instruction: (): Instruction => ({ type: 'set-mode', mode }),
    })),
    {
      phrases: ['call this window {name}', 'name this window {name}'],
      instruction: running(async (name) => `This window is now "${(await targets.name({ name })).name}"`),
    },
    {
      phrases: ['forget the name {name}'],
      names,
      instruction: running((name) => targets.forget(name).then(() => `Forgot "${name}"`)),
    },
    {
      phrases: ['switch to {name}'],
      names,
      instruction: running(async (name) => {
        const { window } = await targets.find(name);
        if (!window) return `"${name}" is a pane, which gets text without the focus`;
        await desktop.activateWindow(window);
        return `Switched to "${name}"`;
      }),
    },
  ];
}
