import { SaywireError } from '@saywire/protocol';
import { terminal } from '@saywire/terminal';
import { runningClient } from '../control/connect.js';
import type { Check } from '../platform/check.js';
import { chooseServer } from '../server/choose-server.js';
import { findServer, stopOwnServer } from '../server/find-server.js';
import type { ServerAccess } from '../server/server-link.js';
import { openDesktopSettings } from '../settings/open-settings.js';
import { desktopSettingsSchema, type DesktopSettings } from '../settings/schema.js';
import { checkKeyring } from './check-keyring.js';
import { checkPolish } from './check-polish.js';
import { checkServer } from './check-server.js';

export const PARTS = ['microphone', 'hotkey', 'paste', 'keyring', 'server', 'polish'] as const;
export type Part = (typeof PARTS)[number];
export type Finding = Check & { part: Part | 'settings' };

const PRESS_WITHIN_SECONDS = 10;
const SET_UP = 'Run "saywire setup".';

const failure = (name: string, error: unknown, fix: string): Check => ({
  name,
  ok: false,
  required: true,
  detail: SaywireError.from(error).message,
  fix,
});

async function tryHotkey({ hotkey }: DesktopSettings, asksForPress: boolean): Promise<Check[]> {
  const { checkHotkey } = await import('../trigger/check-hotkey.js');
  // A press would make a running client start a take.
  const waits = asksForPress && !(await runningClient());
  return checkHotkey(hotkey, {
    waitMs: waits ? PRESS_WITHIN_SECONDS * 1000 : undefined,
    onListening: (key) => terminal.showStatus([`Press ${key} within ${PRESS_WITHIN_SECONDS} s.`]),
  });
}

/** A server that the user has chosen to run here is started. One that is only the default is not worth a download. */
async function reachServer(settings: DesktopSettings): Promise<{ check: Check; access?: ServerAccess }> {
  try {
    const { kind } = await chooseServer(settings.server, process.env);
    if (kind === 'to-start' && settings.server.mode === 'hosted') {
      const detail = 'No server is set up, so "saywire dictate" will start one on this machine.';
      return { check: { name: 'server', ok: false, required: false, detail, fix: SET_UP } };
    }
    const access = await findServer(settings.server);
    const check = await checkServer(access, settings);
    return { check, access: check.ok ? access : undefined };
  } catch (error) {
    return { check: failure('server', error, SET_UP) };
  }
}

/** One part at a time. A part that breaks is a finding, and the others are still tried. */
export async function* examine(parts: readonly Part[], asksForPress: boolean): AsyncGenerator<Finding> {
  const files = openDesktopSettings();
  let settings = desktopSettingsSchema.parse({});
  try {
    settings = (await files.load()).values;
  } catch (error) {
    const fix = 'Correct it. The other parts are tried with the default settings.';
    yield { part: 'settings', ...failure('settings', error, fix) };
  }

  let reached: ReturnType<typeof reachServer> | undefined;
  const tries: Record<Part, () => Promise<Check[]>> = {
    microphone: async () =>
      (await import('../capture/check-microphone.js')).checkMicrophone(settings.microphone),
    hotkey: () => tryHotkey(settings, asksForPress),
    paste: async () =>
      (await (await import('../insertion/check-insertion.js')).checkInsertion(settings.insertion)).checks,
    keyring: async () => [await checkKeyring()],
    server: async () => [(await (reached ??= reachServer(settings))).check],
    async polish() {
      const { access, check } = await (reached ??= reachServer(settings));
      if (access) return [await checkPolish(access, settings)];
      const fix = 'See "saywire doctor server" first.';
      return [
        {
          name: 'polish',
          ok: false,
          required: check.required && !parts.includes('server'),
          detail: 'Not tried, for want of a server.',
          fix,
        },
      ];
    },
  };
  try {
    for (const part of parts) {
      terminal.showStatus([`Trying the ${part}…`]);
      const checks = await tries[part]().catch((error: unknown) => [
        failure(part, error, 'Install Saywire again.'),
      ]);
      for (const check of checks) yield { part, ...check };
    }
  } finally {
    await stopOwnServer();
  }
}
