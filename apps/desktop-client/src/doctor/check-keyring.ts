import { SaywireError } from '@saywire/protocol';
import { openSecretStore, type SecretStore } from '@saywire/settings';
import type { Check } from '../platform/check.js';

const PROBE = 'doctor';
const FIX =
  process.platform === 'linux'
    ? 'Start or unlock a Secret Service, such as GNOME Keyring or KeePassXC. Then sign in again.'
    : "Unlock the system's keyring, and allow Saywire to use it. Then sign in again.";

/** Stores a word and deletes it again. */
export async function checkKeyring(store: SecretStore = openSecretStore()): Promise<Check> {
  const check = { name: 'keyring', required: false };
  try {
    const place = await store.set(PROBE, 'probe');
    await store.delete(PROBE);
    if (place === 'keyring') return { ...check, ok: true, detail: "Keys are kept in the system's keyring." };
    if (process.env.SAYWIRE_HOME)
      return { ...check, ok: true, detail: `With SAYWIRE_HOME, keys are kept in ${store.filePath}.` };
    return {
      ...check,
      ok: false,
      detail: `No keyring answers, so keys are kept in ${store.filePath}.`,
      fix: FIX,
    };
  } catch (error) {
    const fix = `Make sure that you can write ${store.filePath}, or delete it and sign in again.`;
    return { ...check, required: true, ok: false, detail: SaywireError.from(error).message, fix };
  }
}
