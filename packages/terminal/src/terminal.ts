import { LiveRegion } from './live-region.js';
import { printable, printableLine } from './printable.js';

/** Cyan, yellow, magenta, green, blue and red, then the bright ones. Grey is for partials. */
const COLOURS = [36, 33, 35, 32, 34, 31, 96, 93, 95, 92, 94, 91];

const isLive = (stream: NodeJS.WriteStream): boolean => Boolean(stream.isTTY) && process.env.TERM !== 'dumb';

/** The one writer to standard output and error. They often share a screen, so each write first erases what is live. */
class Terminal {
  readonly showsPartials = isLive(process.stdout);
  readonly showsStatus = isLive(process.stderr);
  private readonly partial = new LiveRegion(process.stdout);
  private readonly status = new LiveRegion(process.stderr);
  private readonly closing = new AbortController();
  /** Aborts when nobody reads the output any more, as after `| head -1`. */
  readonly outputClosed = this.closing.signal;

  constructor() {
    process.stdout.on('error', (error) => this.closing.abort(error));
    process.stderr.on('error', () => {});
  }

  /** Results, on standard output. */
  print(text: string): void {
    this.clear();
    if (!this.outputClosed.aborted) process.stdout.write(printable(text));
  }

  /** One line of results, in the colour of that number where the output is a terminal. */
  printInColour(number: number, text: string): void {
    const line = printableLine(text);
    if (!this.showsPartials || process.env.NO_COLOR) return this.print(`${line}\n`);
    this.clear();
    if (!this.outputClosed.aborted)
      process.stdout.write(`\x1b[${COLOURS[number % COLOURS.length]}m${line}\x1b[39m\n`);
  }

  /** One line for the person, on standard error. */
  tell(text: string): void {
    this.clear();
    process.stderr.write(`${printable(text)}\n`);
  }

  complain(text: string): void {
    this.tell(`saywire: ${text}`);
  }

  showPartial(text: string): void {
    this.status.clear();
    if (this.showsPartials) this.partial.show([text], { grey: !process.env.NO_COLOR });
  }

  showStatus(lines: string[]): void {
    this.partial.clear();
    if (this.showsStatus) this.status.show(lines);
  }

  clear(): void {
    this.partial.clear();
    this.status.clear();
  }

  /** Waits until everything is written. Gives the reason if some output was lost, unless its reader just left. */
  async close(): Promise<NodeJS.ErrnoException | undefined> {
    this.clear();
    const flush = (stream: NodeJS.WriteStream): Promise<unknown> =>
      new Promise((done) => stream.write('', done));
    const [lastError] = await Promise.all([flush(process.stdout), flush(process.stderr)]);
    const error = (this.outputClosed.reason ?? lastError ?? undefined) as NodeJS.ErrnoException | undefined;
    return error?.code === 'EPIPE' || error?.code === 'ECONNRESET' ? undefined : error;
  }
}

export const terminal = new Terminal();
