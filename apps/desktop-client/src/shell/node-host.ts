import { SaywireClient } from '@saywire/client';
import { api } from '@saywire/protocol';
import { homeFolders } from '@saywire/system';
import { ownerAccess } from '@saywire/system/owner-files';
import { saveLogin } from '@saywire/terminal/account';
import type { PageHost } from './page-api.js';

const SIGN_IN_TIMEOUT_MS = 15_000;

/** What plain Node can do for the pages. The desktop app adds its permissions to this. */
export const NODE_HOST: PageHost = {
  about: () => ({ platform: process.platform, isApp: false, permissions: [], notes: {} }),
  askPermission: async () => {},
  async openMicrophone(settings) {
    const { createCapture } = await import('../capture/create-capture.js');
    return createCapture({ ...settings, warm: false });
  },
  async signIn(url, apiKey) {
    const signal = AbortSignal.timeout(SIGN_IN_TIMEOUT_MS);
    await new SaywireClient({ url, apiKey }).call(api.me.get, { signal });
    await saveLogin({ url, isHere: (await ownerAccess(homeFolders().data, url)) !== undefined }, apiKey);
  },
};
