// A keyring that is locked or half started can block in native code for good, even past `process.exit()`.
// So each call runs in a child process, which can be ended.
import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const CHILD = fileURLToPath(new URL('../../dist/secrets/keyring-child.js', import.meta.url));
/** Long enough to answer the system's prompt to unlock it. */
const TIMEOUT_MS = 20_000;

export interface KeyringRequest {
  action: 'get' | 'set' | 'delete';
  name: string;
  value?: string;
}

/** Gives what the keyring holds under the name afterwards. Rejects when it is missing, locked or silent. */
export type Keyring = (request: KeyringRequest) => Promise<string | undefined>;

/** Without a session bus, as on a server, there is no Secret Service to ask. */
function mayHaveKeyring({ DBUS_SESSION_BUS_ADDRESS, XDG_RUNTIME_DIR }: NodeJS.ProcessEnv): boolean {
  if (process.platform === 'darwin' || process.platform === 'win32' || DBUS_SESSION_BUS_ADDRESS) return true;
  return Boolean(XDG_RUNTIME_DIR && existsSync(join(XDG_RUNTIME_DIR, 'bus')));
}

export function systemKeyring(env: NodeJS.ProcessEnv, timeoutMs = TIMEOUT_MS): Keyring {
  return async (request) => {
    if (!mayHaveKeyring(env)) throw new Error('There is no keyring in this session.');
    const reply = await new Promise<string>((resolve, reject) => {
      const child = execFile(
        process.execPath,
        [CHILD],
        {
          env: { ...env, ELECTRON_RUN_AS_NODE: '1' },
          timeout: timeoutMs,
          killSignal: 'SIGKILL',
          windowsHide: true,
        },
        (error: Error | null, stdout) => (error ? reject(error) : resolve(stdout)),
      );
      child.stdin!.on('error', () => {}).end(JSON.stringify(request));
    });
    return (JSON.parse(reply) as string | null) ?? undefined;
  };
}
