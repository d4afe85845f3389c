import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { tempFolder } from '@saywire/testkit';
import dbus from 'dbus-native';
import { onTestFinished } from 'vitest';

/** A bus that can start no service, standing in for both the session's and the system's. */
export async function startBus(programs) {
  const folder = tempFolder();
  const address = `unix:path=${join(folder, 'bus')}`;
  const policy = '<allow send_destination="*"/><allow receive_sender="*"/><allow own="*"/>';
  const config = join(folder, 'bus.conf');
  writeFileSync(
    config,
    `<busconfig><listen>${address}</listen><policy context="default">${policy}</policy></busconfig>`,
  );
  const daemon = programs.spawn('dbus-daemon', ['--nofork', '--print-address', `--config-file=${config}`], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  await once(daemon.stdout, 'data');
  return {
    env: { ...programs.env, DBUS_SESSION_BUS_ADDRESS: address, DBUS_SYSTEM_BUS_ADDRESS: address },
    async serve(name) {
      const client = dbus.createClient({ busAddress: address });
      onTestFinished(() => void client.connection.stream.destroy());
      await client.requestName(name, 0);
      return client;
    },
  };
}
