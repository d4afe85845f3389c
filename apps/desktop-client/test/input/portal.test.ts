import { eventually, needsProgram, privatePrograms } from '@saywire/testkit';
import dbus from 'dbus-native';
import { expect, test } from 'vitest';
import { listen } from './listen.js';
import { startBus } from './private-bus.js';

const PATH = '/org/freedesktop/portal/desktop';
const SHORTCUTS = 'org.freedesktop.portal.GlobalShortcuts';
const SESSION = `${PATH}/session/1_1/saywire`;

function startWayland(context) {
  needsProgram(context, 'dbus-daemon');
  return startBus(privatePrograms({ XDG_SESSION_TYPE: 'wayland', WAYLAND_DISPLAY: 'none' }));
}

async function mockPortal(bus, bindResponse = 0) {
  const client = await bus.serve('org.freedesktop.portal.Desktop');
  const respond = (options, code, results) => {
    const request = `${PATH}/request/1_1/${dbus.toPlain(options).handle_token}`;
    client.sendSignal(request, 'org.freedesktop.portal.Request', 'Response', 'ua{sv}', [code, results]);
    return request;
  };
  const bound = {};
  const methods = {
    CreateSession: (options) => respond(options, 0, [['session_handle', ['s', SESSION]]]),
    BindShortcuts(_session, shortcuts, _parent, options) {
      for (const [id, details] of shortcuts) bound[id] = dbus.toPlain(details).preferred_trigger;
      return respond(options, bindResponse, []);
    },
  };
  client.exportInterface(methods, PATH, {
    name: SHORTCUTS,
    methods: { CreateSession: ['a{sv}', 'o'], BindShortcuts: ['oa(sa{sv})sa{sv}', 'o'] },
  });
  const signal = (member, id, session = SESSION) =>
    client.sendSignal(PATH, SHORTCUTS, member, 'osta{sv}', [session, id, 1, []]);
  return { bound, signal };
}

test('binds each key through the portal, and follows holds', async (context) => {
  const bus = await startWayland(context);
  const { bound, signal } = await mockPortal(bus);
  const { hears, problems } = await listen(bus.env, {
    modes: { raw: 'Win+F9', email: 'Mouse4' },
    pasteLast: 'Alt+Enter',
  });
  await eventually(() =>
    expect(bound).toStrictEqual({
      dictate: 'CTRL+ALT+space',
      'mode-raw': 'LOGO+F9',
      'mode-email': undefined,
      'paste-last': 'ALT+Return',
      cancel: 'CTRL+ALT+SHIFT+space',
    }),
  );
  signal('Activated', 'mode-email', `${PATH}/session/1_2/other`);
  for (const id of ['dictate', 'mode-raw', 'paste-last', 'cancel']) {
    signal('Activated', id);
    if (id === 'dictate') signal('Activated', id);
    signal('Deactivated', id);
  }
  await hears('ready down up down:raw up paste-last escape');
  expect(problems).toEqual([]);
});

test('points to the commands when there is no portal, or the user declines', async (context) => {
  const bus = await startWayland(context);
  expect((await listen(bus.env)).problems).toEqual([
    expect.stringMatching(/portal is missing.*saywire toggle/),
  ]);
  await mockPortal(bus, 1);
  const { problems } = await listen(bus.env);
  await eventually(() => expect(problems).toEqual([expect.stringMatching(/declined.*saywire toggle/)]));
});
