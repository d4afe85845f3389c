import type { EventEmitter } from 'node:events';
import { createRequire } from 'node:module';
import type { Socket } from 'node:net';
import { SaywireError } from '@saywire/protocol';

export interface XEvent {
  name: string;
  time: number;
  wid?: number;
  atom?: number;
  state?: number;
  selection?: number;
  requestor?: number;
  target?: number;
  property?: number;
  /** Only on the XFixes event that reports a new owner. */
  subtype?: number;
}

export interface Property {
  type: number;
  format: number;
  data: Buffer;
}

// The x11 package has no types of its own.
type Requests = Record<string, (...args: unknown[]) => void>;
type Client = EventEmitter & {
  stream: Socket;
  atoms: object;
  atom_names: object;
  AllocID(): number;
  ReleaseID(id: number): void;
};
interface Display {
  screen: { root: number }[];
  min_keycode: number;
  max_keycode: number;
  resource_mask: number;
}
interface Library {
  createClient(options: object, done: (error: Error | undefined, display: Display) => void): Client;
}

const ANSWER_WAIT_MS = 3000;
const INPUT_ONLY = 2;
export const PROPERTY_CHANGE_MASK = 0x400000;

export const cardinals = (data: Buffer): number[] =>
  Array.from({ length: data.length >> 2 }, (_, index) => data.readUInt32LE(index * 4));

/** A connection to an X server, with promises. Unlike Xlib, it survives a closed window or a lost server. */
export class XSession {
  readonly root: number;
  readonly #atoms = new Map<string, Promise<number>>();
  readonly #pending = new Set<(error: Error) => void>();
  #lost = false;

  static open(name: string | undefined, onLost: () => void): Promise<XSession> {
    return new Promise((resolve, reject) => {
      const refuse = (problem: string): void => reject(new SaywireError('insertion_failed', problem));
      if (!name) return refuse('There is no desktop: neither DISPLAY nor WAYLAND_DISPLAY is set.');
      const library = createRequire(import.meta.url)('x11') as Library;
      const client = library.createClient({ display: name, shm: false }, (error, display) =>
        error ? failed(error) : resolve(new XSession(client, display, onLost)),
      );
      const failed = (error: Error): void =>
        refuse(`The X display ${name} cannot be opened: ${error.message}.`);
      // Later errors are those of requests to windows that have closed meanwhile.
      client.on('error', failed).setMaxListeners(0);
    });
  }

  private constructor(
    private readonly client: Client,
    readonly display: Display,
    onLost: () => void,
  ) {
    this.root = display.screen[0]!.root;
    // The library shares one table of atoms among all servers.
    client.atoms = {};
    client.atom_names = {};
    client.stream.on('close', () => {
      this.#lost = true;
      for (const reject of this.#pending) reject(lostError());
      onLost();
    });
  }

  /** A request whose reply, or success, is awaited. `on` is an extension. */
  ask<T = void>(request: string, args: unknown[] = [], on: object = this.client): Promise<T> {
    return new Promise((resolve, reject) => {
      if (this.#lost) return reject(lostError());
      this.#pending.add(reject);
      (on as Requests)[request]!(...args, (error: Error | null, reply: T) => {
        this.#pending.delete(reject);
        if (error)
          reject(new SaywireError('insertion_failed', `The X server refused ${request}: ${error.message}.`));
        else resolve(reply);
        return true;
      });
    });
  }

  send(request: string, args: unknown[], on: object = this.client): void {
    if (!this.#lost) (on as Requests)[request]!(...args);
  }

  /** Resolves when the server has handled everything sent so far, and its events have arrived. */
  async sync(): Promise<void> {
    await this.ask('GetInputFocus');
  }

  extension(name: string): Promise<object> {
    return this.ask('require', [name]);
  }

  atom(name: string): Promise<number> {
    if (!this.#atoms.has(name)) this.#atoms.set(name, this.ask('InternAtom', [false, name]));
    return this.#atoms.get(name)!;
  }

  async property(window: number, name: string): Promise<Buffer> {
    return (await this.ask<Property>('GetProperty', [0, window, await this.atom(name), 0, 0, 1024])).data;
  }

  /** An invisible window that hears of changes to its properties. */
  createWindow(): number {
    const id = this.client.AllocID();
    this.send('CreateWindow', [
      id,
      this.root,
      0,
      0,
      1,
      1,
      0,
      0,
      INPUT_ONLY,
      0,
      { eventMask: PROPERTY_CHANGE_MASK },
    ]);
    return id;
  }

  async withWindow<T>(use: (window: number) => Promise<T>): Promise<T> {
    const window = this.createWindow();
    // After a failure the window stays: a late answer to one that is gone would end a program built on Xlib.
    const result = await use(window);
    this.send('DestroyWindow', [window]);
    this.client.ReleaseID(window);
    return result;
  }

  /** Whether one program made both windows. */
  sameClient(first: number, second: number): boolean {
    return ((first ^ second) & ~this.display.resource_mask) === 0;
  }

  onEvent(listener: (event: XEvent) => void): () => void {
    this.client.on('event', listener);
    return () => void this.client.off('event', listener);
  }

  /** Call it before the request that causes the event. Undefined if the other program stays silent. */
  nextEvent(matches: (event: XEvent) => boolean): Promise<XEvent | undefined> {
    return new Promise((resolve) => {
      const finish = (event?: XEvent): void => {
        clearTimeout(timer);
        stop();
        resolve(event);
      };
      const timer = setTimeout(finish, ANSWER_WAIT_MS).unref();
      const stop = this.onEvent((event) => matches(event) && finish(event));
    });
  }

  async close(): Promise<void> {
    // If the display has gone, nothing is left to flush.
    await this.sync().catch(() => {});
    this.client.stream.destroy();
  }
}

const lostError = (): SaywireError => new SaywireError('insertion_failed', 'The X server has gone.');
