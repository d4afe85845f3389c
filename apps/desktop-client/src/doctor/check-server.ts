import { SaywireClient } from '@saywire/client';
import { BYTES_PER_SECOND, SaywireError } from '@saywire/protocol';
import type { Check } from '../platform/check.js';
import { askIdentity } from '../server/ask-identity.js';
import type { ServerAccess } from '../server/server-link.js';
import type { DesktopSettings } from '../settings/schema.js';

/** Long enough for a model that has to be loaded first. */
export const TRY_TIMEOUT_MS = 60_000;

const FIX_BY_CODE: Record<string, string> = {
  unknown_model: 'Unset dictation.model in desktop.toml, or ask an admin to install that model.',
  unknown_language: 'Choose another with "saywire setup --language CODE".',
  forbidden: 'Sign in again with "saywire login", or ask an admin for a key that may transcribe.',
  quota_exceeded: 'Wait for the next month, or ask an admin for another plan.',
};

/** A real stream, since a proxy that passes requests may still refuse WebSockets. */
async function tryStream(
  access: ServerAccess,
  { model, language }: DesktopSettings['dictation'],
): Promise<void> {
  const signal = AbortSignal.timeout(TRY_TIMEOUT_MS);
  const stream = new SaywireClient({ ...access, reconnectForMs: 0 }).stream({ model, language, signal });
  try {
    await Promise.all([stream.write(new Uint8Array(BYTES_PER_SECOND / 4)), stream.stop()]);
  } catch (error) {
    if (!signal.aborted) throw error;
    throw new SaywireError('not_ready', `${access.url} did not finish a take in ${TRY_TIMEOUT_MS / 1000} s.`);
  }
}

export async function checkServer(access: ServerAccess, settings: DesktopSettings): Promise<Check> {
  const check = { name: 'server', required: true };
  let fix = 'Check the network and that the server runs, or choose another with "saywire switch-mode".';
  try {
    const identity = await askIdentity(access);
    if (identity === 'refused') {
      const detail = `${access.url} ${access.apiKey ? 'refuses your key' : 'asks you to sign in'}.`;
      const unset = process.env.SAYWIRE_API_KEY ? 'Correct or unset SAYWIRE_API_KEY. ' : '';
      return { ...check, ok: false, detail, fix: `${unset}Run "saywire login ${access.url}".` };
    }
    fix =
      'The server answers, but takes no speech. Its admin should check its log, and that any proxy passes WebSockets.';
    await tryStream(access, settings.dictation);
    const user = identity === 'no-accounts' ? '' : ` from ${identity.user.name}`;
    return { ...check, ok: true, detail: `${access.url} takes speech${user}.` };
  } catch (error) {
    const { code, message } = SaywireError.from(error);
    return { ...check, ok: false, detail: message, fix: FIX_BY_CODE[code] ?? fix };
  }
}
