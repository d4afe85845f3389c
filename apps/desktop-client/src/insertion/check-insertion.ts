import { SaywireError } from '@saywire/protocol';
import type { Check } from '../platform/check.js';
import type { Driver, DriverName } from './driver.js';
import { ACCESSIBILITY_BUS } from './linux/at-spi.js';
import { linuxServices, NOTIFICATIONS, type LinuxServices } from './linux/services.js';
import { driverName } from './open-desktop.js';
import { openPane } from './panes.js';
import { programRunner } from './run-program.js';
import { scriptedDriver } from './scripted/driver.js';
import type { InsertionSettings } from './settings.js';
import { usesXClipboard } from './wayland/driver.js';
import { senderOrder, wtypeSender, ydotoolSender } from './wayland/key-senders.js';
import { REMOTE_DESKTOP } from './wayland/portal-sender.js';
import { compositorOf, waylandWindows } from './wayland/windows.js';
import { x11Driver } from './x11/driver.js';

export interface InsertionReport {
  driver: DriverName;
  checks: Check[];
}

/** `attempt` says what works, or throws what does not. */
type Probe = [name: string, required: boolean, attempt: () => Promise<string>, fix: string];

const IN_SESSION = 'Run Saywire in your desktop session, or use a terminal pane or --stdout.';

const systemProbes = ({ name, keyboard, clipboard }: Driver): Probe[] => {
  const fix = {
    macos:
      'Allow Saywire, or your terminal, under Accessibility and Automation in System Settings, Privacy & Security.',
    windows:
      'Saywire needs Windows PowerShell in full language mode, and cannot reach apps that run as administrator.',
  }[name as string];
  return [
    ['Keys', true, async () => (await keyboard.prepare(), 'can be pressed'), fix ?? IN_SESSION],
    ['Clipboard', true, async () => (await clipboard.stamp(), 'can be used'), fix ?? IN_SESSION],
  ];
};

function waylandProbes(
  settings: InsertionSettings,
  env: NodeJS.ProcessEnv,
  services: LinuxServices,
  x: Driver,
): Probe[] {
  const run = programRunner(env);
  const compositor = compositorOf(env);
  const order = settings.waylandKeys === 'auto' ? senderOrder(env) : [settings.waylandKeys];
  const tries = {
    wtype: wtypeSender(run).prepare,
    ydotool: ydotoolSender(run).prepare,
    // Starting a session would show a dialog.
    portal: async () => (await services.session.get()).property(REMOTE_DESKTOP, 'version'),
  };
  const remedies = {
    wtype: 'install wtype',
    ydotool: 'install ydotool 1.0 or later and start ydotoold',
    portal: "install your desktop's xdg-desktop-portal package",
  };
  const keys = async (): Promise<string> => {
    const problems = [];
    for (const name of order) {
      try {
        await tries[name]();
        return `pressed through ${name === 'portal' ? 'the RemoteDesktop portal' : name}`;
      } catch (error) {
        problems.push(SaywireError.from(error).message);
      }
    }
    throw new Error(problems.join(' '));
  };
  const clipboard = async (): Promise<string> => {
    if (usesXClipboard(env)) return x.clipboard.stamp().then(() => 'used through Xwayland');
    return run('wl-copy', ['--version']).then(() => 'used through wl-clipboard');
  };
  const window = async (): Promise<string> => {
    if (await waylandWindows(compositor, run).active()) return `known on ${compositor}`;
    throw new Error('The desktop does not say which window has the focus.');
  };
  const unknown = 'Stay in the window until the text has arrived. Only rules with app = "*" apply.';
  return [
    ['Keys', true, keys, `To paste, ${order.map((name) => remedies[name]).join(', or ')}.`],
    ['Clipboard', true, clipboard, 'Install wl-clipboard.'],
    ['Target window', false, window, compositor === 'kde' ? 'Install kdotool.' : unknown],
  ];
}

function serviceProbes({ session }: LinuxServices): Probe[] {
  const present = (service: string, mayStart: boolean) => async (): Promise<string> => {
    const bus = await session.get();
    if ((await bus.isRunning(service)) || (mayStart && (await bus.canStart(service)))) return 'available';
    throw new Error(`${service} is not running.`);
  };
  return [
    [
      'Notifications',
      false,
      present(NOTIFICATIONS[0], true),
      'Start a notification service, such as dunst or mako.',
    ],
    [
      'Accessibility',
      false,
      present(ACCESSIBILITY_BUS[0], false),
      'For nearby text and screenshots, install at-spi2-core and log in again.',
    ],
  ];
}

/** Says which driver is in use and what it lacks. It types nothing and leaves the clipboard alone. */
export async function checkInsertion(
  settings: InsertionSettings,
  env: NodeJS.ProcessEnv = process.env,
): Promise<InsertionReport> {
  const name = driverName(env);
  const services = linuxServices(env);
  const linux = name === 'x11' || name === 'wayland';
  const driver = linux ? x11Driver(env, services) : scriptedDriver(name, env);
  const probes = name === 'wayland' ? waylandProbes(settings, env, services, driver) : systemProbes(driver);
  if (linux) probes.push(...serviceProbes(services));
  const { pane } = settings;
  if (pane) {
    for (const probe of probes) probe[1] = false;
    const fix =
      'Set insertion.pane to a pane that is open. Kitty also needs remote control, and KITTY_LISTEN_ON.';
    probes.unshift(['Pane', true, () => openPane(pane, programRunner(env)).pin(), fix]);
  }
  const checks = await Promise.all(
    probes.map(([name, required, attempt, fix]) =>
      attempt().then(
        (detail): Check => ({ name, ok: true, required, detail }),
        (error: unknown) => ({ name, ok: false, required, detail: SaywireError.from(error).message, fix }),
      ),
    ),
  );
  await driver.close();
  return { driver: name, checks };
}
