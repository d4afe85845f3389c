import { existsSync } from 'node:fs';
import { needsProgram, startXSession, tempFolder, X_SESSION_PROGRAMS } from '@saywire/testkit';
import { becomes } from './harness.js';
import { startSessionBus } from './session-bus.js';

const LAUNCHER = '/usr/libexec/at-spi-bus-launcher';

async function start() {
  const x = await startXSession();
  Object.assign(x.env, { HOME: tempFolder(), GSETTINGS_BACKEND: 'memory', NO_AT_BRIDGE: undefined });
  const { bus } = await startSessionBus(x);
  x.spawn(LAUNCHER, ['--launch-immediately']);
  await becomes(() => bus.nameHasOwner('org.a11y.Bus'), true);
  return x;
}

let session;
/** An X session with an accessibility bus, as desktops have. It is shared by the test file. */
export function accessibleSession(context) {
  for (const name of [...X_SESSION_PROGRAMS, 'zenity', 'dbus-daemon']) needsProgram(context, name);
  if (!existsSync(LAUNCHER)) needsProgram(context, 'at-spi-bus-launcher');
  return (session ??= start());
}
