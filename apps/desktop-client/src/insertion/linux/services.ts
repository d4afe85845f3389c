import { Bus, type Address } from '../../platform/bus.js';
import type { Notice } from '../desktop.js';
import type { Accessibility } from '../driver.js';
import { reconnecting, type Reconnecting } from '../reconnecting.js';
import { AtSpi } from './at-spi.js';

export const NOTIFICATIONS: Address = [
  'org.freedesktop.Notifications',
  '/org/freedesktop/Notifications',
  'org.freedesktop.Notifications',
];

/** What X11 and Wayland desktops both offer over D-Bus. */
export interface LinuxServices {
  session: Reconnecting<Bus>;
  accessibility: Accessibility;
  notify(notice: Notice): Promise<void>;
  close(): Promise<void>;
}

const escapeMarkup = (text: string): string =>
  text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');

export function linuxServices(env: NodeJS.ProcessEnv): LinuxServices {
  const session = reconnecting((onLost) => Bus.openSession(env, onLost));
  const accessibility = new AtSpi(session);
  return {
    session,
    accessibility,
    async notify({ title, body }) {
      const bus = await session.get();
      const readsMarkup = (await bus.call<string[]>(NOTIFICATIONS, 'GetCapabilities')).includes(
        'body-markup',
      );
      const text = readsMarkup ? escapeMarkup(body) : body;
      await bus.call(
        NOTIFICATIONS,
        'Notify',
        'susssasa{sv}i',
        'Saywire',
        0,
        'audio-input-microphone',
        title,
        text,
        [],
        [],
        -1,
      );
    },
    async close() {
      await accessibility.close();
      (await session.release())?.close();
    },
  };
}
