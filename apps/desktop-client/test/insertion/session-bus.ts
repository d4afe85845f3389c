import dbus from 'dbus-native';
import { startBus } from '../input/private-bus.js';

/** Gives the session a private bus, with a notification service that records. */
export async function startSessionBus(programs) {
  Object.assign(programs.env, (await startBus(programs)).env);
  const busAddress = programs.env.DBUS_SESSION_BUS_ADDRESS;
  const bus = dbus.createClient({ busAddress, plainValues: true });
  bus.connection.on('error', () => {});

  /** `methods` gives each name its input signature, output signature and function. */
  async function serve([service, path, name], methods) {
    const each = (pick) =>
      Object.fromEntries(Object.entries(methods).map(([key, method]) => [key, pick(method)]));
    bus.exportInterface(
      each((method) => method[2]),
      path,
      { name, methods: each(([takes, gives]) => [takes, gives, [], []]) },
    );
    await bus.requestName(service, 0);
  }

  const notices = [];
  await serve(
    ['org.freedesktop.Notifications', '/org/freedesktop/Notifications', 'org.freedesktop.Notifications'],
    {
      GetCapabilities: ['', 'as', () => ['body', 'body-markup']],
      Notify: ['susssasa{sv}i', 'u', (_app, _id, _icon, title, body) => notices.push({ title, body })],
    },
  );
  return { bus, serve, notices };
}
