import type { ControlEvent } from './events.js';

/** Past this backlog a subscriber misses levels and live text, which later events replace anyway. */
const SKIP_PROGRESS_BYTES = 64 * 1024;
/** Past this it is cut off. */
const MAX_BACKLOG_BYTES = 2 * 1024 * 1024;

class Subscriber {
  private backlog: Uint8Array[] = [Buffer.from(': subscribed\n\n')];
  private backlogBytes = 0;
  private ended = false;
  private wake: (() => void) | undefined;

  offer(frame: Uint8Array, isProgress: boolean): void {
    if (this.ended || (isProgress && this.backlogBytes > SKIP_PROGRESS_BYTES)) return;
    if (this.backlogBytes > MAX_BACKLOG_BYTES) {
      this.backlog = [];
      return this.end();
    }
    this.backlog.push(frame);
    this.backlogBytes += frame.length;
    this.wake?.();
  }

  end(): void {
    this.ended = true;
    this.wake?.();
  }

  /** Undefined at the end. */
  async next(): Promise<Uint8Array | undefined> {
    if (this.backlog.length === 0 && !this.ended) await new Promise<void>((resolve) => (this.wake = resolve));
    this.backlogBytes = 0;
    return this.backlog.length > 0 ? Buffer.concat(this.backlog.splice(0)) : undefined;
  }
}

/** Sends events to any number of subscribers. None can slow dictation down, or make memory grow. */
export class EventHub {
  private readonly subscribers = new Set<Subscriber>();
  private closed = false;

  publish(event: ControlEvent): void {
    if (this.subscribers.size === 0) return;
    const frame = Buffer.from(`event: ${event.type}\ndata: ${JSON.stringify(event)}\n\n`);
    const isProgress = event.type === 'recording' || event.type === 'processing';
    for (const subscriber of this.subscribers) subscriber.offer(frame, isProgress);
  }

  /** A body of server-sent events. */
  subscribe(): ReadableStream<Uint8Array> {
    const subscriber = new Subscriber();
    this.subscribers.add(subscriber);
    if (this.closed) subscriber.end();
    const pull = async (controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> => {
      const frames = await subscriber.next();
      if (frames) controller.enqueue(frames);
      else if (this.subscribers.delete(subscriber)) controller.close();
    };
    return new ReadableStream(
      { pull, cancel: () => void this.subscribers.delete(subscriber) },
      { highWaterMark: 0 },
    );
  }

  close(): void {
    this.closed = true;
    for (const subscriber of this.subscribers) subscriber.end();
  }
}
