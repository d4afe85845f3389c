import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { SaywireError } from '@saywire/protocol';
import type { Bus } from '../../platform/bus.js';
import {
  newPortalToken,
  onPortalSignal,
  portalAddress,
  portalRequests,
  RESPONSE,
  type PortalRequest,
  type PortalResponse,
} from '../../platform/portal.js';
import { within } from '../../platform/within.js';
import { holdKeys } from '../chord.js';
import { keysymOf, linuxKeys } from '../linux/keysyms.js';
import { reconnecting, type Reconnecting } from '../reconnecting.js';
import type { KeySender } from './key-senders.js';

export const REMOTE_DESKTOP = portalAddress('org.freedesktop.portal.RemoteDesktop');
const KEYBOARD = 1;
const UNTIL_REVOKED = 2;
const CONSENT_WAIT_MS = 60_000;

const refusal = (): SaywireError =>
  new SaywireError(
    'insertion_failed',
    'The desktop did not allow Saywire to press keys. Restart Saywire to be asked again.',
  );
type Request = (...request: Parameters<PortalRequest>) => Promise<PortalResponse['results']>;

async function requestsOn(bus: Bus): Promise<Request> {
  const send = await portalRequests(bus, REMOTE_DESKTOP);
  // Someone who has said no is not asked again at every take.
  let declined = false;
  return async (...request) => {
    if (declined) throw refusal();
    const response = await within(CONSENT_WAIT_MS, send(...request));
    if (response?.code === RESPONSE.granted) return response.results;
    declined = response?.code === RESPONSE.cancelledByUser;
    throw refusal();
  };
}

/** The RemoteDesktop portal. The desktop asks the user once, and `tokenFile` keeps the answer. */
export function portalSender(sessionBus: Reconnecting<Bus>, tokenFile: string | undefined): KeySender {
  let requests: { bus: Bus; request: Request } | undefined;
  const session = reconnecting(async (onLost) => {
    const bus = await sessionBus.get();
    if (requests?.bus !== bus) requests = { bus, request: await requestsOn(bus) };
    const { request } = requests;
    const created = await request('CreateSession', '', [], { session_handle_token: ['s', newPortalToken()] });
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
    await onPortalSignal(bus, 'Session.Closed', (_, path) => {
      if (path === handle) onLost();
    });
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
