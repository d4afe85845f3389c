import type { Message } from 'dbus-native';
import type { Bus } from '../insertion/linux/bus.js';

/** `name` is an interface and its member, as in "org.gnome.ScreenSaver.ActiveChanged". */
export async function onSignal(
  { inner }: Bus,
  { name, sender }: { name: string; sender?: string },
  listener: (body: unknown[], path?: string) => void,
): Promise<void> {
  const dot = name.lastIndexOf('.');
  const [face, member] = [name.slice(0, dot), name.slice(dot + 1)];
  inner.connection.on('message', (message: Message) => {
    if (message.interface === face && message.member === member) listener(message.body ?? [], message.path);
  });
  const from = sender ? `,sender='${sender}'` : '';
  await inner.addMatch(`type='signal',interface='${face}',member='${member}'${from}`);
}
