import type {
  EngineInfo,
  EngineOptions,
  Recognition,
  RecognitionControl,
  RecognitionRequest,
} from '@saywire/engine';
import { SaywireError } from '@saywire/protocol';
import { SupervisedChild, type Logger, type SupervisedChildOptions } from '@saywire/system';
import type { SchedulableWorker } from '../scheduling/scheduler.js';
import { childEntry } from './child-entry.js';
import { AudioSender, type SentRequest } from './line-audio.js';

const MIN_HANG_TIMEOUT_MS = 20_000;
/** The warm-up is one second of audio. A step over a batch of long lines can take this many times longer. */
const HANG_TIMEOUT_IN_WARM_UPS = 100;

/** Has glibc reuse a step's buffers instead of mapping fresh pages for each, and give back what a long line took. */
const ALLOCATOR_SETTINGS = {
  MALLOC_MMAP_THRESHOLD_: String(32 << 20),
  MALLOC_TRIM_THRESHOLD_: String(48 << 20),
};
/** Weights in huge pages are read about a tenth more quickly, and take about 60 MB more for each worker. */
const HUGE_PAGES = { GLIBC_TUNABLES: 'glibc.malloc.hugetlb=1' };

/** A module, and its export of the type `(options: EngineOptions) => Promise<SpeechEngine>`. */
export interface EngineSource {
  module: string;
  open: string;
  /** Each pass reads most of a gigabyte of weights and leaves tens of megabytes of garbage. */
  large?: boolean;
}

export interface WorkerContract {
  setup: { engine: EngineSource; options: EngineOptions };
  /** `msPerSecond` is a first estimate of what a second of speech costs. */
  info: { engine: EngineInfo; warmUpMs: number; msPerSecond: number };
  request: SentRequest & { id: number; control: RecognitionControl };
  reply: Recognition;
  /** Without an id, the change is for every request under way. */
  notice: { id?: number; change: Partial<RecognitionControl> };
}

type WorkerOptions = Pick<SupervisedChildOptions<WorkerContract>, 'setup' | 'onState'>;

/** A speech engine in a supervised process. */
export class Worker extends SupervisedChild<WorkerContract> implements SchedulableWorker {
  private readonly audio = new AudioSender();

  constructor(
    options: WorkerOptions,
    private readonly logger: Logger,
  ) {
    super({
      ...options,
      name: 'speech worker',
      env: { ...ALLOCATOR_SETTINGS, ...(options.setup.engine.large && HUGE_PAGES), ...process.env },
      entry: childEntry('workers/worker-child'),
      hangTimeoutMs: ({ warmUpMs }) => Math.max(MIN_HANG_TIMEOUT_MS, warmUpMs * HANG_TIMEOUT_IN_WARM_UPS),
    });
  }

  /** The worker's log lines are written here: its own output is never passed on, as it might hold someone's words. */
  async recognize(
    id: number,
    request: RecognitionRequest,
    control: RecognitionControl,
  ): Promise<Recognition> {
    const fields = { requestId: request.requestId, workerPid: this.pid, kind: control.priority };
    try {
      const call = (sent: SentRequest): Promise<Recognition> => this.call({ id, control, ...sent });
      // A file's lines do not grow, so their audio is not worth keeping.
      const recognition = await (control.priority === 'file'
        ? call({ request })
        : this.audio.send(request, call));
      this.logger.debug({ ...fields, ...recognition.stats }, 'A worker recognised a line');
      return recognition;
    } catch (error) {
      const { code } = SaywireError.from(error);
      if (code !== 'cancelled' && this.state !== 'closed')
        this.logger.warn({ ...fields, code }, 'A worker failed on a line');
      throw error;
    }
  }

  steer(id: number, change: Partial<RecognitionControl>): void {
    this.notify({ id, change });
  }

  setWide(wide: boolean): void {
    this.notify({ change: { wide } });
  }
}
