import { SaywireError, type StartMessage } from '@saywire/protocol';
import type { Backend, BackendOutput, BackendStream } from '../backend.js';
import { Breaker } from './breaker.js';

/** The name that stands for all of the gateway's own STT servers. */
export const OWN = 'own';

/** How well a back end suits a stream, the best first. */
export const FITNESS = { good: 0, mustLoad: 1, unready: 2, lacksModel: 3 } as const;

export interface Appraisal {
  fitness: number;
  load: number;
}

export interface AppraisedBackend extends Backend {
  appraise?(model: string | undefined): Appraisal;
}

export interface BackendEvents {
  failed(backend: TrackedBackend, error: SaywireError, wasWorking: boolean): void;
  recovered(backend: TrackedBackend): void;
}

/** False for an error that the request itself brought about. */
export const isBackendFault = (error: SaywireError): boolean => error.retryable || error.status >= 500;

export interface TrackedStream extends BackendStream {
  /** Cancels the stream, and holds `error` against the back end. */
  giveUp(error: SaywireError): void;
}

/** A back end in the chain. It puts its name on its lines, and keeps track of its load and health. */
export class TrackedBackend implements Backend {
  readonly breaker = new Breaker();
  streams = 0;

  constructor(
    readonly name: string,
    /** `OWN`, or a cloud provider's name. */
    readonly group: string,
    private readonly inner: AppraisedBackend,
    private readonly events: BackendEvents,
  ) {}

  get isAvailable(): boolean {
    return this.breaker.allows(performance.now());
  }

  appraise(model: string | undefined): Appraisal {
    return this.inner.appraise?.(model) ?? { fitness: FITNESS.good, load: this.streams };
  }

  open(start: StartMessage, output: BackendOutput): TrackedStream {
    const { breaker } = this;
    let wasTrial = breaker.isTripped;
    const blame = (error: SaywireError): void => {
      this.events.failed(this, error, !breaker.isTripped);
      breaker.failed(performance.now(), { wasTrial, retryAfterMs: error.retryAfterMs });
    };
    let ended = false;
    const end = (error?: SaywireError): void => {
      if (ended) return;
      ended = true;
      this.streams--;
      if (error && isBackendFault(error)) blame(error);
    };
    breaker.tried(performance.now());
    this.streams++;
    try {
      const stream = this.inner.open(start, {
        send: (message) => {
          // A full or slow server still serves the streams that it had, which says nothing about new ones.
          if (wasTrial && ['heard', 'line.completed', 'done'].includes(message.type)) {
            wasTrial = false;
            if (breaker.isTripped) this.events.recovered(this);
            breaker.worked();
          }
          output.send(
            'line' in message ? { ...message, line: { ...message.line, provider: this.name } } : message,
          );
        },
        onRoom: () => output.onRoom(),
        onEnd(error) {
          end(error);
          output.onEnd(error);
        },
      });
      return {
        get isFull() {
          return stream.isFull;
        },
        write: (bytes) => stream.write(bytes),
        flush: () => stream.flush(),
        stop: () => stream.stop(),
        cancel: () => stream.cancel(),
        giveUp(error) {
          end(error);
          stream.cancel();
        },
      };
    } catch (error) {
      end(SaywireError.from(error));
      throw error;
    }
  }
}
