import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { SaywireError } from '@saywire/protocol';

const IS_TRUSTED = "ObjC.import('ApplicationServices'); $.AXIsProcessTrusted()";

export const ALLOW_ON_MAC =
  'Allow Saywire, or the terminal that runs it, in System Settings > Privacy & Security > Accessibility, then start it again.';

/** Without this permission, starting the hook can abort its process. A child has its parent's permissions. */
export async function checkMacPermission(env: NodeJS.ProcessEnv): Promise<void> {
  const answer = await promisify(execFile)('osascript', ['-l', 'JavaScript', '-e', IS_TRUSTED], {
    env,
    timeout: 10_000,
  }).catch(() => undefined);
  if (answer?.stdout.trim() === 'false')
    throw new SaywireError(
      'device_unavailable',
      `macOS does not let Saywire hear the hotkey. ${ALLOW_ON_MAC}`,
    );
}
