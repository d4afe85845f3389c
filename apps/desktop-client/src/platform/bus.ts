import { existsSync } from 'node:fs';
import { SaywireError } from '@saywire/protocol';
import type { Message, MessageBus } from 'dbus-native';

/** A service, an object's path and an interface. */
export type Address = readonly [service: string, path: string, face: string];

const DAEMON: Address = ['org.freedesktop.DBus', '/org/freedesktop/DBus', 'org.freedesktop.DBus'];
const CALL_WAIT_MS = 5000;

/** Short forms of D-Bus calls. A reply of several values is an array. */
export class Bus {
  static async open(busAddress: string, onLost: () => void): Promise<Bus> {
    const { default: dbus } = await import('dbus-native');
    const inner = dbus.createClient({ busAddress, plainValues: true, timeout: CALL_WAIT_MS });
    inner.connection.on('error', onLost).on('close', onLost);
    return new Bus(inner);
  }

  static async openSession(env: NodeJS.ProcessEnv, onLost: () => void): Promise<Bus> {
    const address =
      env.DBUS_SESSION_BUS_ADDRESS ||
      `unix:path=${env.XDG_RUNTIME_DIR ?? `/run/user/${process.getuid?.()}`}/bus`;
    // The library is large, and is not loaded just to fail.
    const path = /^unix:path=([^,;%]+)(,|$)/.exec(address)?.[1];
    if (path && !existsSync(path)) throw new SaywireError('insertion_failed', 'There is no D-Bus session.');
    return Bus.open(address, onLost);
  }

  private constructor(readonly inner: MessageBus) {}

  async call<T = void>(
    [destination, path, face]: Address,
    member: string,
    signature = '',
    ...body: unknown[]
  ): Promise<T> {
    return this.inner.invoke<T>({
      destination,
      path,
      interface: face,
      member,
      ...(signature ? { signature, body } : {}),
    });
  }

  property<T>([service, path, face]: Address, name: string): Promise<T> {
    return this.call([service, path, 'org.freedesktop.DBus.Properties'], 'Get', 'ss', face, name);
  }

  isRunning(service: string): Promise<boolean> {
    return this.call(DAEMON, 'NameHasOwner', 's', service);
  }

  async canStart(service: string): Promise<boolean> {
    return (await this.call<string[]>(DAEMON, 'ListActivatableNames')).includes(service);
  }

  processOf(service: string): Promise<number> {
    return this.call(DAEMON, 'GetConnectionUnixProcessID', 's', service);
  }

  close(): void {
    this.inner.connection.stream.destroy();
  }
}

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
