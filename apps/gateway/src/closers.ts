import type { Logger } from '@saywire/system';

type Close = () => unknown;

/** Closes parts in the reverse of the order that they were opened in. One that fails does not stop the rest. */
export class Closers {
  private readonly list: Close[] = [];

  constructor(private readonly logger: Logger) {}

  add(close: Close): void {
    this.list.unshift(close);
  }

  /** Runs after all the others, whenever they were added. */
  atTheEnd(close: Close): void {
    this.list.push(close);
  }

  async closeAll(): Promise<void> {
    for (const close of this.list) {
      try {
        await close();
      } catch (error) {
        this.logger.error({ err: error }, 'A part of the gateway did not close cleanly');
      }
    }
  }
}
