import { randomUUID } from 'node:crypto';
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { SaywireError } from '@saywire/protocol';
import { onSignal, type Address, type Bus } from '../../platform/bus.js';
import { holdKeys } from '../chord.js';
import { keysymOf, linuxKeys } from '../linux/keysyms.js';
import { reconnecting, type Reconnecting } from '../reconnecting.js';
import type { KeySender } from './key-senders.js';

export const REMOTE_DESKTOP: Address = [
  'org.freedesktop.portal.Desktop',
  '/org/freedesktop/portal/desktop',
  'org.freedesktop.portal.RemoteDesktop',
];
const KEYBOARD = 1;
const UNTIL_REVOKED = 2;
const CANCELLED_BY_USER = 1;
const CONSENT_WAIT_MS = 60_000;

type Results = Record<string, unknown>;
type Options = Record<string, [signature: string, value: unknown]>;

const refusal = (): SaywireError =>
  new SaywireError(
    'insertion_failed',
    'The desktop did not allow Saywire to press keys. Restart Saywire to be asked again.',
  );
const newToken = (): string => `saywire_${randomUUID().replaceAll('-', '')}`;

type Request = (member: string, signature: string, args: unknown[], options?: Options) => Promise<Results>;

/** A portal answers in a signal, which may come before the call returns, or only when the user has decided. */
async function requestsOn(bus: Bus): Promise<Request> {
  const waiting = new Map<string | undefined, (response: unknown[]) => void>();
  await onSignal(
    bus,
    { name: 'org.freedesktop.portal.Request.Response', sender: REMOTE_DESKTOP[0] },
    (body, path) => waiting.get(path?.split('/').at(-1))?.(body),
  );
  // Someone who has said no is not asked again at every take.
  let declined = false;
  return async (member, signature, args, options = {}) => {
    if (declined) throw refusal();
    const token = newToken();
    const response = new Promise<unknown[]>((resolve) => {
      waiting.set(token, resolve);
      setTimeout(resolve, CONSENT_WAIT_MS, []).unref();
    }).finally(() => waiting.delete(token));
    await bus.call(
      REMOTE_DESKTOP,
      member,
      `${signature}a{sv}`,
      ...args,
      Object.entries({ ...options, handle_token: ['s', token] }),
    );
    const [code, results] = await response;
    if (code === 0) return results as Results;
    declined = code === CANCELLED_BY_USER;
    throw refusal();
  };
}

/** The RemoteDesktop portal. The desktop asks the user once, and `tokenFile` keeps the answer. */
export function portalSender(connection: Reconnecting<Bus>, tokenFile: string | undefined): KeySender {
  let requests: { bus: Bus; request: Request } | undefined;
  const session = reconnecting(async (onLost) => {
    const bus = await connection.get();
    if (requests?.bus !== bus) requests = { bus, request: await requestsOn(bus) };
    const { request } = requests;
    const created = await request('CreateSession', '', [], { session_handle_token: ['s', newToken()] });
    const handle = String(created.session_handle);
    const saved = tokenFile && (await readFile(tokenFile, 'utf8').catch(() => ''));
    await request('SelectDevices', 'o', [handle], {
      types: ['u', KEYBOARD],
      persist_mode: ['u', UNTIL_REVOKED],
      ...(saved ? { restore_token: ['s', saved] } : {}),
    });
    const { devices, restore_token: token } = await request('Start', 'os', [handle, '']);
    if (!(Number(devices) & KEYBOARD))
      throw new SaywireError('insertion_failed', 'The desktop did not share its keyboard.');
    if (tokenFile && typeof token === 'string') {
      await mkdir(dirname(tokenFile), { recursive: true, mode: 0o700 });
      await writeFile(tokenFile, token, { mode: 0o600 });
    }
    await onSignal(
      bus,
      { name: 'org.freedesktop.portal.Session.Closed', sender: REMOTE_DESKTOP[0] },
      (_, path) => {
        if (path === handle) onLost();
      },
    );
    return { bus, handle };
  });

  async function hold(keysyms: number[]): Promise<void> {
    const { bus, handle } = await session.get();
    await holdKeys(keysyms, (keysym, down) =>
      bus.call(REMOTE_DESKTOP, 'NotifyKeyboardKeysym', 'oa{sv}iu', handle, [], keysym, Number(down)),
    ).catch(async (error: unknown) => {
      await session.release();
      throw error;
    });
  }

  return {
    prepare: () => session.get(),
    press: (chord) => hold(linuxKeys(chord).map(({ keysym }) => keysym)),
    async type(text) {
      // GNOME drops, without a word, any character that the layout lacks.
      if (/[^ -~]/.test(text)) throw new SaywireError('insertion_failed', 'The portal can type only ASCII.');
      for (const character of text) await hold([keysymOf(character)]);
    },
  };
}
