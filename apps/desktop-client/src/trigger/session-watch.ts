import { Bus, onSignal } from '../platform/bus.js';

const SLEEP = { name: 'org.freedesktop.login1.Manager.PrepareForSleep', sender: 'org.freedesktop.login1' };
const SCREEN_SAVERS = ['freedesktop', 'gnome', 'cinnamon', 'mate', 'xfce'].map((desktop) => ({
  name: `org.${desktop}.ScreenSaver.ActiveChanged`,
}));

/** It is logind that makes /run/user, so a session that has its folder elsewhere has no logind to ask. */
const logindBus = (env: NodeJS.ProcessEnv): string | undefined =>
  env.DBUS_SYSTEM_BUS_ADDRESS ??
  (env.XDG_RUNTIME_DIR?.startsWith('/run/user/') ? 'unix:path=/run/dbus/system_bus_socket' : undefined);

/** Reports locking and waking on Linux, as far as the system tells. Gives the function that ends this. */
export async function watchSession(
  env: NodeJS.ProcessEnv,
  report: (reason: 'lock' | 'wake') => void,
): Promise<() => void> {
  const buses: Bus[] = [];
  const ignoreLoss = (): void => {};
  async function watchSleep(address: string): Promise<void> {
    const bus = await Bus.open(address, ignoreLoss);
    buses.push(bus);
    await onSignal(bus, SLEEP, ([asleep]) => report(asleep ? 'lock' : 'wake'));
  }
  async function watchLock(): Promise<void> {
    const bus = await Bus.openSession(env, ignoreLoss);
    buses.push(bus);
    for (const signal of SCREEN_SAVERS) await onSignal(bus, signal, ([active]) => active && report('lock'));
  }
  const address = logindBus(env);
  await Promise.allSettled([watchLock(), address && watchSleep(address)]);
  return () => buses.forEach((bus) => bus.close());
}
