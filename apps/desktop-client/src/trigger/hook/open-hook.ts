import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { SaywireError } from '@saywire/protocol';
import { SupervisedChild, type SupervisedChildOptions } from '@saywire/system';
import { attachHook } from '../../platform/keyboard.js';
import { XSession } from '../../platform/x11.js';
import { withDefaultRawKey } from '../bindings.js';
import { USE_COMMANDS, type OpenKeySource } from '../key-source.js';
import { grabButtons } from './button-grab.js';
import type { HookContract } from './contract.js';

const ENTRY = new URL('../../../dist/trigger/hook/hook-child.js', import.meta.url);
/** Every mouse movement makes garbage, which would otherwise grow the young heap to 32 MB. */
const SMALL_NODE = ['--max-semi-space-size=1', '--v8-pool-size=1'];

const IS_TRUSTED = "ObjC.import('ApplicationServices'); $.AXIsProcessTrusted()";

const ALLOW_ON_MAC =
  'Allow Saywire, or the terminal that runs it, in System Settings > Privacy & Security > Accessibility, then start it again.';

function explain({ code, message }: SaywireError): string {
  const cause =
    code === 'device_unavailable' ? message.split('\n')[0]!.replace(/\.$/, '') : 'its process ended';
  const nextStep =
    process.platform === 'darwin'
      ? ALLOW_ON_MAC
      : process.platform !== 'linux'
        ? USE_COMMANDS
        : /shared object/.test(cause)
          ? 'Install the X11 libraries (libxtst6, libxt6 and libxrandr2 on Debian).'
          : 'Check that the X server has the RECORD extension, and start Saywire again.';
  return `The hotkey cannot be heard, as the keyboard hook did not start (${cause}). ${nextStep}`;
}

/** Without this permission, starting the hook can abort its process. A child has its parent's permissions. */
async function checkMacPermission(env: NodeJS.ProcessEnv): Promise<void> {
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

/** On a display that it cannot open, uiohook aborts without saying why. */
async function checkDisplay(display: string | undefined): Promise<void> {
  const x = await XSession.open(display, () => {}).catch(() => undefined);
  if (x) return x.close();
  const cause = display ? `The display "${display}" cannot be opened` : 'There is no display';
  const nextStep =
    'Start Saywire inside your desktop session, where DISPLAY is set, or use "saywire start" and "saywire stop".';
  throw new SaywireError('device_unavailable', `${cause}, so the hotkey cannot be heard. ${nextStep}`);
}

/** Hears keys through uiohook, on X11, macOS and Windows. A crash in it costs only a restart of the child. */
export async function startHook(
  setup: HookContract['setup'],
  env: NodeJS.ProcessEnv,
  { onEvent, onState }: Required<Pick<SupervisedChildOptions<HookContract>, 'onEvent' | 'onState'>>,
): Promise<SupervisedChild<HookContract>> {
  if (process.platform === 'darwin') await checkMacPermission(env);
  if (process.platform === 'linux') await checkDisplay(env.DISPLAY);
  let hasStarted = false;
  const child = new SupervisedChild<HookContract>({
    name: 'keyboard hook',
    entry: ENTRY,
    setup,
    env,
    execArgv: SMALL_NODE,
    loadTimeoutMs: 60_000,
    hangTimeoutMs: 10_000,
    onEvent,
    onState: (state, error) => hasStarted && onState(state, error),
  });
  try {
    await child.started;
    hasStarted = true;
  } catch (cause) {
    await child.close();
    throw new SaywireError('device_unavailable', explain(SaywireError.from(cause)), { cause });
  }
  return child;
}

export const openHook: OpenKeySource = async (bindings, env, emit) => {
  const setup = { bindings: withDefaultRawKey(bindings, process.platform) };
  const child = await startHook(setup, env, {
    onEvent: (event) => event.type !== 'input' && emit(event),
    onState(state, error) {
      if (state === 'restarting') emit({ type: 'reset', reason: 'restart' });
      if (state === 'ready') emit({ type: 'problem', message: null });
      if (state === 'failed') emit({ type: 'problem', message: explain(error!) });
    },
  });
  const detach = attachHook((request) => child.call(request));
  const releaseButtons = process.platform === 'linux' ? await grabButtons(bindings, env) : undefined;
  return {
    keepsButtons: releaseButtons !== undefined,
    forgetHeldKeys: () => child.notify('forget'),
    async close() {
      detach();
      await Promise.all([releaseButtons?.(), child.close()]);
    },
  };
};
