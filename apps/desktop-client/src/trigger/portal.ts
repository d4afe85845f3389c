import { SaywireError } from '@saywire/protocol';
import { Bus, onSignal } from '../platform/bus.js';
import { USE_COMMANDS, type OpenKeySource } from './key-source.js';
import { shortcutsFor, type Shortcut } from './portal-shortcuts.js';
import type { TriggerEvent } from './trigger.js';

const PORTAL = ['org.freedesktop.portal.Desktop', '/org/freedesktop/portal/desktop'] as const;
const portalSignal = (name: string) => ({ name: `org.freedesktop.portal.${name}`, sender: PORTAL[0] });
/** The name of our .desktop file. */
const APP_ID = 'saywire';
const SESSION_WITHIN_MS = 20_000;

type Results = Record<string, unknown>;
const strings = (values: Record<string, string | undefined>): unknown[] =>
  Object.entries(values).flatMap(([key, value]) => (value === undefined ? [] : [[key, ['s', value]]]));

/** A portal answers by a signal, on a path that ends in the caller's token. Each method is called once. */
async function requests(bus: Bus) {
  const waiting = new Map<string | undefined, (response: unknown[]) => void>();
  await onSignal(bus, portalSignal('Request.Response'), (body, path) =>
    waiting.get(path?.split('/').at(-1))?.(body),
  );
  return (member: string, signature: string, args: unknown[], options = {}): Promise<Results> =>
    new Promise((resolve, reject) => {
      waiting.set(member, ([code, results]) =>
        code === 0 ? resolve(results as Results) : reject(new Error('the request was declined')),
      );
      const body = [...args, strings({ handle_token: member, ...options })];
      bus
        .call([...PORTAL, 'org.freedesktop.portal.GlobalShortcuts'], member, signature, ...body)
        .catch(reject);
    });
}

/** Gives the function that forgets a held shortcut. */
async function listen(bus: Bus, session: string, shortcuts: Shortcut[], emit: (event: TriggerEvent) => void) {
  let held: Shortcut | undefined;
  const find = ([from, id]: unknown[]): Shortcut | undefined =>
    from === session ? shortcuts.find((shortcut) => shortcut.id === id) : undefined;
  await onSignal(bus, portalSignal('GlobalShortcuts.Activated'), (body) => {
    const shortcut = find(body);
    // Some desktops repeat this signal for as long as the key is held.
    if (!shortcut || (held && shortcut.released)) return;
    if (shortcut.released) held = shortcut;
    if (shortcut.pressed) emit(shortcut.pressed);
  });
  await onSignal(bus, portalSignal('GlobalShortcuts.Deactivated'), (body) => {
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
  let timer: NodeJS.Timeout | undefined;
  try {
    bus = await Bus.openSession(env, () => fail('the session bus has gone'));
    // Newer portals want the id of an app outside a sandbox, and older ones lack this method.
    await bus
      .call([...PORTAL, 'org.freedesktop.host.portal.Registry'], 'Register', 'sa{sv}', APP_ID, [])
      .catch(() => {});
    const request = await requests(bus);
    const created = await Promise.race([
      request('CreateSession', 'a{sv}', [], { session_handle_token: APP_ID }),
      new Promise<never>(
        (_, reject) => (timer = setTimeout(reject, SESSION_WITHIN_MS, new Error('timed out'))),
      ),
    ]);
    const session = String(created.session_handle);
    const shortcuts = shortcutsFor(bindings);
    const forgetHeldKeys = await listen(bus, session, shortcuts, emit);
    await onSignal(bus, portalSignal('Session.Closed'), (_, path) => {
      if (path === session) fail('it closed the shortcuts session');
    });
    const wanted = shortcuts.map(({ id, description, trigger }) => [
      id,
      strings({ description, preferred_trigger: trigger }),
    ]);
    isOpen = true;
    // Not awaited: the first time, this shows a dialog, for as long as the user likes.
    request('BindShortcuts', 'oa(sa{sv})sa{sv}', [session, wanted, '']).catch((error: Error) =>
      fail(error.message),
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
  } finally {
    clearTimeout(timer);
  }
};
