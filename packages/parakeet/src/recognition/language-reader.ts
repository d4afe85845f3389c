import { Worker } from 'node:worker_threads';

/** The path holds whether this module runs from src/ or from dist/. */
const ENTRY = new URL('../../dist/recognition/language-thread.js', import.meta.url);

/**
 * Runs `writtenIn` in a thread, for the sake of its separate heap. The encoder's buffers set off a full garbage
 * collection every few passes, and each would spend 30 ms on the detector's tables, on a core that the pass needs.
 */
export class LanguageReader {
  private readonly thread: Worker;
  private readonly waiting: ((languages: string[] | undefined) => void)[] = [];

  constructor(known: readonly string[]) {
    this.thread = new Worker(ENTRY, { workerData: known, execArgv: [] });
    this.thread.on('message', (languages: string[] | undefined) => {
      this.waiting.shift()!(languages);
      if (this.waiting.length === 0) this.thread.unref();
    });
    this.thread.unref();
  }

  read(text: string): Promise<string[] | undefined> {
    this.thread.ref();
    this.thread.postMessage(text);
    return new Promise((resolve) => this.waiting.push(resolve));
  }

  async close(): Promise<void> {
    await this.thread.terminate();
    for (const resolve of this.waiting.splice(0)) resolve(undefined);
  }
}
