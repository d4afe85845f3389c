import { cardinals, type XSession } from '../../platform/x11.js';
import type { AppWindow } from '../desktop.js';
import type { Windows } from '../driver.js';
import type { Reconnecting } from '../reconnecting.js';

const TO_WINDOW_MANAGER = 0x180000;
/** Window managers follow a pager's request for the focus, where they may refuse an app's. */
const FROM_PAGER = 2;
const Z_PIXMAP = 2;
const SCREENSHOT_PIXELS = 1280;

interface Size {
  width: number;
  height: number;
}

async function managedWindow(x: XSession): Promise<number | undefined> {
  return cardinals(await x.property(x.root, '_NET_ACTIVE_WINDOW'))[0];
}

async function describe(x: XSession, id: number): Promise<AppWindow> {
  const [classes, title, oldTitle, pid] = await Promise.all(
    ['WM_CLASS', '_NET_WM_NAME', 'WM_NAME', '_NET_WM_PID'].map((name) =>
      x.property(id, name).catch(() => Buffer.of()),
    ),
  );
  return {
    id: String(id),
    app: String(classes).split('\0').findLast(Boolean),
    title: String(title) || oldTitle!.toString('latin1'),
    pid: cardinals(pid!)[0],
  };
}

/** Averages each square of `step` pixels, and turns the server's BGRX into RGBA. */
function shrink(pixels: Buffer, from: Size, step: number): Size & { data: Buffer } {
  const [width, height] = [Math.floor(from.width / step), Math.floor(from.height / step)];
  const data = Buffer.alloc(width * height * 4, 255);
  for (let index = 0; index < width * height; index++) {
    const corner = (Math.floor(index / width) * from.width + (index % width)) * step;
    for (let channel = 0; channel < 3; channel++) {
      let sum = 0;
      for (let row = 0; row < step; row++) {
        for (let column = 0; column < step; column++)
          sum += pixels[(corner + row * from.width + column) * 4 + channel]!;
      }
      data[index * 4 + 2 - channel] = sum / step ** 2;
    }
  }
  return { width, height, data };
}

export const xWindows = (session: Reconnecting<XSession>): Windows => ({
  async active() {
    const x = await session.get();
    const id = (await managedWindow(x)) ?? (await x.ask<{ focus: number }>('GetInputFocus')).focus;
    // 0 is no window, and 1 is whichever the pointer is over.
    return id > 1 ? describe(x, id) : undefined;
  },

  async at(left, top) {
    const x = await session.get();
    const apps = cardinals(await x.property(x.root, '_NET_CLIENT_LIST'));
    let id = x.root;
    // The window manager's frames lie between the root and an app's window.
    while (id && !apps.includes(id))
      ({ child: id } = await x.ask<{ child: number }>('TranslateCoordinates', [x.root, id, left, top]));
    if (!id) return undefined;
    const types = cardinals(await x.property(id, '_NET_WM_WINDOW_TYPE'));
    const furniture = await Promise.all(
      ['DOCK', 'DESKTOP'].map((type) => x.atom(`_NET_WM_WINDOW_TYPE_${type}`)),
    );
    return furniture.some((type) => types.includes(type)) ? undefined : describe(x, id);
  },

  async list() {
    const x = await session.get();
    return Promise.all(cardinals(await x.property(x.root, '_NET_CLIENT_LIST')).map((id) => describe(x, id)));
  },

  async activate({ id }) {
    const x = await session.get();
    const wid = Number(id);
    // Fails at once for a window that has closed.
    await x.ask('GetGeometry', [wid]);
    if ((await managedWindow(x)) === undefined) return x.ask('SetInputFocus', [wid, 2]);
    const message_type = await x.atom('_NET_ACTIVE_WINDOW');
    const message = { name: 'ClientMessage', wid, format: 32, message_type, data: [FROM_PAGER] };
    await x.ask('SendEvent', [x.root, 0, TO_WINDOW_MANAGER, message]);
  },

  async screenshot({ id }) {
    const x = await session.get();
    const { width, height } = await x.ask<Size>('GetGeometry', [Number(id)]);
    const { data } = await x.ask<{ data: Buffer }>('GetImage', [
      Z_PIXMAP,
      Number(id),
      0,
      0,
      width,
      height,
      0xffffffff,
    ]);
    if (data.length !== width * height * 4) return undefined;
    const { default: jpeg } = await import('jpeg-js');
    const step = Math.ceil(Math.max(width, height) / SCREENSHOT_PIXELS);
    return jpeg.encode(shrink(data, { width, height }, step), 60).data;
  },
});
