import type { Line } from './line.js';
import type { ServerMessage } from './server-messages.js';

export class BrokenPromiseError extends Error {
  override readonly name = 'BrokenPromiseError';
}

/** Times travel as decimals, so a start and a duration may add up to a hair more than the next start. */
const TIME_TOLERANCE_SECONDS = 0.002;

/**
 * Checks one stream's messages against the line promises:
 *
 * - a line starts once, is updated any number of times, completes once, and is never mentioned again;
 * - one line is open at a time, and keeps its id;
 * - `textChanged` tells the truth;
 * - lines complete in order of time, and never start in audio that was settled;
 * - no line is open at `flushed` or `done`, and nothing follows `done`.
 *
 * Its errors name ids and never text, so they are safe to log.
 */
export class LinePromiseChecker {
  readonly completed: Line[] = [];
  private readonly usedIds = new Set<string>();
  private open: Line | undefined;
  private settled = 0;
  private done = false;

  /** Throws a BrokenPromiseError at the first message that breaks a promise. */
  accept(message: ServerMessage): void {
    keep(!this.done, `${message.type} came after done`);
    switch (message.type) {
      case 'line.started':
        keep(!this.open, `line ${message.line.id} started while line ${this.open?.id} was open`);
        keep(!this.usedIds.has(message.line.id), `line ${message.line.id} started twice`);
        this.usedIds.add(message.line.id);
        this.open = message.line;
        break;
      case 'line.updated': {
        const changed = this.openLine(message.line, 'was updated').text !== message.line.text;
        keep(changed === message.textChanged, `line ${message.line.id} has the wrong textChanged`);
        this.open = message.line;
        break;
      }
      case 'heard':
        this.openLine(message.line, 'was heard');
        break;
      case 'line.completed':
        this.complete(message.line);
        break;
      case 'settled':
        this.settled = Math.max(this.settled, message.offset);
        break;
      case 'flushed':
      case 'done':
        keep(!this.open, `line ${this.open?.id} was still open at ${message.type}`);
        this.done = message.type === 'done';
        break;
    }
  }

  private complete(line: Line): void {
    this.openLine(line, 'completed');
    keep(
      line.start >= this.settled - TIME_TOLERANCE_SECONDS,
      `line ${line.id} starts in audio that was settled`,
    );
    this.settled = line.start + line.duration;
    this.completed.push(line);
    this.open = undefined;
  }

  private openLine({ id }: Line, action: string): Line {
    keep(this.open?.id === id, `line ${id} ${action} while it was not open`);
    return this.open;
  }
}

function keep(promise: boolean, breach: string): asserts promise {
  if (!promise) throw new BrokenPromiseError(breach);
}

/** Checks a whole stream at once, and gives its completed lines. */
export function checkLinePromises(messages: Iterable<ServerMessage>): Line[] {
  const checker = new LinePromiseChecker();
  for (const message of messages) checker.accept(message);
  return checker.completed;
}
