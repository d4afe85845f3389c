import { join } from 'node:path';
import { privatePrograms, runSaywire, spawnSaywire, tempFolder } from '@saywire/testkit';

const CLIENT_MAIN = join(import.meta.dirname, '../../dist/program/main.js');

/** A user's machine with no display, bus, sound server or Ollama of whoever runs the tests. */
export function newMachine(home = tempFolder(), variables = {}) {
  const programs = privatePrograms({
    SAYWIRE_HOME: home,
    PULSE_SERVER: `unix:${join(home, 'no-pulse')}`,
    DBUS_SYSTEM_BUS_ADDRESS: `unix:path=${join(home, 'no-bus')}`,
    XDG_CONFIG_HOME: join(home, 'config'),
    OLLAMA_HOST: 'not an address',
    ...variables,
  });
  const unset = Object.fromEntries(Object.keys(process.env).map((name) => [name, undefined]));
  const env = { ...unset, ...programs.env };
  const run = (args, input?) =>
    runSaywire(typeof args === 'string' ? args.split(' ') : args, { env, input, cwd: home });
  return {
    home,
    programs,
    env: programs.env,
    run,
    json: async (args) => JSON.parse((await run(`${args} --json`)).stdout),
    spawn: (args) => spawnSaywire(args.split(' '), { env }),
    /** Runs the client's own program, which has no server. */
    alone: (args) =>
      programs.run(process.execPath, CLIENT_MAIN, ...args.split(' ')).then(
        (stdout) => ({ code: 0, stdout, stderr: '' }),
        ({ code, stdout, stderr }) => ({ code, stdout, stderr }),
      ),
  };
}
