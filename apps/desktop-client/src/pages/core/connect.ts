import { SaywireClient } from '@saywire/client/browser';
import { SaywireError } from '@saywire/protocol';
import { ControlClient, type Send } from '../../control/index.js';
import { bridgeSend, type Bridge } from '../../shell/bridge.js';
import { shellApi, type SETTINGS_PAGE_ROUTES } from '../../shell/page-routes.js';

const SECRET_KEY = 'saywire.secret';
const GONE = 'The page server has stopped. Run "saywire settings" again.';

/** The ways in which a page calls the core: over HTTP in a browser, and over the bridge in the app. */
export interface CoreClients {
  /** Only what the app's bridge allows, so that any other call fails to compile. */
  client: Pick<ControlClient, (typeof SETTINGS_PAGE_ROUTES)[number] | 'gateway'>;
  /** For the routes under /shell. */
  shell: Pick<SaywireClient, 'call'>;
  open(path: string, init?: RequestInit): Promise<Response>;
}

function sendWith(secret: string): Send {
  return async (request) => {
    if (secret) request.headers.set('authorization', `Bearer ${secret}`);
    return fetch(request).catch((cause: unknown) => {
      throw new SaywireError('connection_failed', GONE, { cause });
    });
  };
}

/** The secret is kept for this tab alone, so that it outlasts a reload and nothing more. */
async function browserSend(): Promise<Send> {
  const token = /^#token=([\w-]+)$/.exec(location.hash)?.[1];
  if (token) {
    history.replaceState(null, '', location.pathname);
    const reply = await sendWith(token)(new Request(shellApi.session.path, { method: 'POST' })).catch(
      () => undefined,
    );
    if (reply?.ok)
      sessionStorage.setItem(SECRET_KEY, shellApi.session.response.parse(await reply.json()).secret);
  }
  return sendWith(sessionStorage.getItem(SECRET_KEY) ?? '');
}

export async function connect(): Promise<CoreClients> {
  const { saywire: bridge } = window as { saywire?: Bridge };
  const url = bridge ? 'http://localhost' : location.origin;
  const send = bridge ? bridgeSend(bridge) : await browserSend();
  return {
    client: new ControlClient(send, url),
    shell: new SaywireClient({ url, fetch: send }),
    open: (path, init) => send(new Request(url + path, init)),
  };
}
