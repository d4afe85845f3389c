import { createRequire } from 'node:module';

const KEY_PRESS = 2;
const KEY_RELEASE = 3;
/** In the evdev key map, which Xvfb starts with. */
const RIGHT_CTRL_KEYCODE = 105;

// The x11 package has no types of its own.
interface XTest {
  FakeInput(type: number, keycode: number, time: number, window: number, x: number, y: number): void;
}
interface Client {
  on(event: 'error', listener: (error: Error) => void): void;
  require(name: 'xtest', done: (error: Error | undefined, xtest: XTest) => void): void;
}
interface Library {
  createClient(options: object, done: (error: Error | undefined) => void): Client;
}

/** Presses or releases the key, and gives the time. */
export type RightCtrl = (down: boolean) => number;

/** Over a connection that is already open, since starting xdotool would add its own time to every figure. */
export function openRightCtrl(display: string): Promise<RightCtrl> {
  const x11 = createRequire(import.meta.url)('x11') as Library;
  return new Promise((resolve, reject) => {
    const client = x11.createClient({ display, shm: false }, (error) => {
      if (error) return reject(error);
      client.require('xtest', (missing, xtest) => {
        if (missing) return reject(missing);
        resolve((down) => {
          const atMs = performance.now();
          xtest.FakeInput(down ? KEY_PRESS : KEY_RELEASE, RIGHT_CTRL_KEYCODE, 0, 0, 0, 0);
          return atMs;
        });
      });
    });
    client.on('error', reject);
  });
}
