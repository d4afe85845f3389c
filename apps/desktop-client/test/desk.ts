import {
  eventually,
  needsProgram,
  privatePrograms,
  samplePcm,
  spawnSaywire,
  startSaywire,
  startXSession,
  tempFolder,
  X_SESSION_PROGRAMS,
} from '@saywire/testkit';
import { startVirtualMicrophone, VIRTUAL_MICROPHONE_PROGRAMS } from '@saywire/testkit/virtual-microphone';
import { expect } from 'vitest';
import { connectControl } from '../src/control/connect.js';

/** By keycode: given the name, xdotool presses the left one too. */
const RIGHT_CTRL = '105';

async function startDesk({ args = [], env: serverEnv = {} }) {
  const home = tempFolder();
  const [x, microphone, server, sample] = await Promise.all([
    startXSession(),
    startVirtualMicrophone(tempFolder(), (program, args, env) =>
      privatePrograms().spawn(program, args, { env, stdio: ['pipe', 'ignore', 'ignore'] }),
    ),
    startSaywire(args, { env: { SAYWIRE_HOME: home, ...serverEnv } }),
    samplePcm(),
  ]);
  // Variables that the session has dropped must not come back from this process.
  const dropped = Object.fromEntries(Object.keys(process.env).map((name) => [name, undefined]));
  const inherited = Object.entries(x.env).filter(([name]) => !name.startsWith('SAYWIRE_'));
  const env = {
    ...dropped,
    ...Object.fromEntries(inherited),
    SAYWIRE_HOME: home,
    PULSE_SERVER: microphone.server,
  };
  return { x, microphone, server, sample, env, home };
}

let desk;
/** An X session, a virtual microphone and a server, shared by the test file. `env` leads a client to all three. */
export function theDesk(context, serve = {}) {
  for (const program of [...X_SESSION_PROGRAMS, ...VIRTUAL_MICROPHONE_PROGRAMS])
    needsProgram(context, program);
  return (desk ??= startDesk(serve));
}

/** Runs `saywire dictate` at the desk until the test ends. */
export async function startDictate(context, { x, env }, ...args) {
  const command = await spawnSaywire(['dictate', ...args], { env });
  context.onTestFinished(() => command.stop());
  await eventually(() => expect(command.output.stderr).toContain('Ready. Hold Right Ctrl'));
  const events = await connectControl(env).events();
  /** Reads on to the next event that matches. A take that ends first fails the test. */
  async function until(matches) {
    for (;;) {
      const { value: event } = await events.next();
      if (event && matches(event)) return event;
      if (!event || /completed|cancelled|error/.test(event.type))
        throw new Error(JSON.stringify(event) + command.output.stderr);
    }
  }
  const recording = () => until(({ type }) => type === 'recording');
  const completed = () => until(({ type }) => type === 'completed');
  const press = () => x.run('xdotool', 'keydown', RIGHT_CTRL).then(recording);
  const release = () => x.run('xdotool', 'keyup', RIGHT_CTRL).then(completed);
  return { ...command, until, recording, completed, press, release };
}
