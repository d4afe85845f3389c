import { SaywireError } from '@saywire/protocol';
import { Bus } from '../platform/bus.js';
import { onPortalSignal, portalAddress, portalRequests, RESPONSE } from '../platform/portal.js';
import { within } from '../platform/within.js';
import { USE_COMMANDS, type OpenKeySource } from './key-source.js';
import { shortcutsFor, type Shortcut } from './portal-shortcuts.js';
import type { TriggerEvent } from './trigger.js';

const SHORTCUTS = portalAddress('org.freedesktop.portal.GlobalShortcuts');
const REGISTRY = portalAddress('org.freedesktop.host.portal.Registry');
/** The name of our .desktop file. */
const APP_ID = 'saywire';
const SESSION_WITHIN_MS = 20_000;
const DECLINED = 'the request was declined';

const strings = (values: Record<string, string | undefined>): unknown[] =>
  Object.entries(values).flatMap(([key, value]) => (value === undefined ? [] : [[key, ['s', value]]]));

/** Gives the function that forgets a held shortcut. */
async function listen(bus: Bus, session: string, shortcuts: Shortcut[], emit: (event: TriggerEvent) => void) {
  let held: Shortcut | undefined;
  const find = ([from, id]: unknown[]): Shortcut | undefined =>
    from === session ? shortcuts.find((shortcut) => shortcut.id === id) : undefined;
  await onPortalSignal(bus, 'GlobalShortcuts.Activated', (body) => {
    const shortcut = find(body);
    // Some desktops repeat this signal for as long as the key is held.
    if (!shortcut || (held && shortcut.released)) return;
    if (shortcut.released) held = shortcut;
    if (shortcut.pressed) emit(shortcut.pressed);
  });
  await onPortalSignal(bus, 'GlobalShortcuts.Deactivated', (body) => {
    if (!held || held !== find(body)) return;
    emit(held.released!);
    held = undefined;
  });
  return (): void => (held = undefined);
}

const explain = (cause: string): string =>
  `This Wayland desktop gives Saywire no hotkey (${cause}). ${USE_COMMANDS}`;

/** Wayland shows a program no keys but its own, so the desktop is asked to report the shortcuts. */
export const openPortal: OpenKeySource = async (bindings, env, emit) => {
  let isOpen = false;
  const fail = (cause: string): void => {
    if (!isOpen) return;
    isOpen = false;
    emit({ type: 'reset', reason: 'restart' });
    emit({ type: 'problem', message: explain(cause) });
  };
  let bus: Bus | undefined;
  try {
    bus = await Bus.openSession(env, () => fail('the session bus has gone'));
    // Newer portals want the id of an app outside a sandbox, and older ones lack this method.
    await bus.call(REGISTRY, 'Register', 'sa{sv}', APP_ID, []).catch(() => {});
    const request = await portalRequests(bus, SHORTCUTS);
    const creating = request('CreateSession', '', [], { session_handle_token: ['s', APP_ID] });
    const created = await within(SESSION_WITHIN_MS, creating);
    if (created?.code !== RESPONSE.granted) throw new Error(created ? DECLINED : 'timed out');
    const session = String(created.results.session_handle);
    const shortcuts = shortcutsFor(bindings);
    const forgetHeldKeys = await listen(bus, session, shortcuts, emit);
    await onPortalSignal(bus, 'Session.Closed', (_, path) => {
      if (path === session) fail('it closed the shortcuts session');
    });
    const wanted = shortcuts.map(({ id, description, trigger }) => [
      id,
      strings({ description, preferred_trigger: trigger }),
    ]);
    isOpen = true;
    // Not awaited: the first time, this shows a dialog, for as long as the user likes.
    request('BindShortcuts', 'oa(sa{sv})s', [session, wanted, '']).then(
      ({ code }) => {
        if (code !== RESPONSE.granted) fail(DECLINED);
      },
      (error: Error) => fail(error.message),
    );
    return {
      keepsButtons: false,
      forgetHeldKeys,
      async close() {
        isOpen = false;
        bus?.close();
      },
    };
  } catch (cause) {
    bus?.close();
    const message = explain('its GlobalShortcuts portal is missing or refused');
    throw new SaywireError('device_unavailable', message, { cause });
  }
};
