import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { createInterface } from 'node:readline';
import { SaywireError } from '@saywire/protocol';
import pLimit from 'p-limit';
import { z } from 'zod';

export interface HelperProgram {
  program: string;
  args: string[];
  /** Sent before the first request. */
  firstLine?: string;
}

const replySchema = z.object({ result: z.unknown().optional(), error: z.string().optional() });
/** The first answer includes compiling the script. */
const ANSWER_WAIT_MS = 20_000;

/** Every character outside ASCII is escaped, so that no console code page can change it. */
const asciiJson = (value: unknown): string =>
  JSON.stringify(value).replace(
    /[^ -~]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

interface Running {
  child: ChildProcessWithoutNullStreams;
  lines: AsyncIterator<string>;
}

/**
 * A fixed script in the system's own interpreter, kept running because a start takes far longer than a paste may.
 * It gets one JSON request a line on its standard input, which is the only way that users' words reach it.
 */
export class Helper {
  #running?: Running;
  readonly #inTurn = pLimit(1);

  constructor(
    private readonly command: HelperProgram,
    private readonly env: NodeJS.ProcessEnv,
  ) {}

  call<T>(op: string, args: object, schema: z.ZodType<T>): Promise<T> {
    return this.#inTurn(async () => schema.parse(await this.#exchange({ op, ...args })));
  }

  close(): Promise<void> {
    return this.#inTurn(() => {
      this.#running?.child.kill();
      this.#running = undefined;
    });
  }

  async #exchange(request: object): Promise<unknown> {
    const { child, lines } = (this.#running ??= this.#start());
    const timer = setTimeout(() => child.kill(), ANSWER_WAIT_MS);
    child.stdin.write(`${asciiJson(request)}\n`);
    const line = await lines.next().finally(() => clearTimeout(timer));
    if (line.done) {
      this.#running = undefined;
      throw new SaywireError('insertion_failed', `${this.command.program} is blocked, or stopped answering.`);
    }
    const { result, error } = replySchema.parse(JSON.parse(line.value));
    if (error !== undefined) throw new SaywireError('insertion_failed', error);
    return result ?? undefined;
  }

  #start(): Running {
    const { program, args, firstLine } = this.command;
    const child = spawn(program, args, { env: this.env, windowsHide: true });
    const reader = createInterface({ input: child.stdout });
    child.on('error', () => reader.close());
    child.on('exit', () => {
      if (this.#running?.child === child) this.#running = undefined;
    });
    child.stdin.on('error', () => {});
    child.stderr.resume();
    if (firstLine) child.stdin.write(`${firstLine}\n`);
    return { child, lines: reader[Symbol.asyncIterator]() };
  }
}
