import { SaywireError } from '@saywire/protocol';
import { FITNESS, OWN, type TrackedBackend } from './tracked-backend.js';

const NO_SERVER_RETRY_MS = 1000;

export const noServer = (): SaywireError =>
  new SaywireError('not_ready', 'No STT server is running for this gateway. Try again shortly.', {
    retryAfterMs: NO_SERVER_RETRY_MS,
  });

/** Which back end one stream goes to next. Each gets one try at the same audio, so a stream never circles. */
export class BackendPicker {
  private readonly tried = new Set<TrackedBackend>();
  private readonly slow = new Set<TrackedBackend>();
  private errors: SaywireError[] = [];

  /** Back ends of one tier are equals. They come and go while a stream lasts. */
  constructor(
    private readonly tiers: () => TrackedBackend[][],
    private readonly model: string | undefined,
  ) {}

  /** What to tell the client when none is left: a failure that may pass, if there was one. */
  get error(): SaywireError {
    return this.errors.find((error) => error.retryable) ?? this.errors[0] ?? noServer();
  }

  /** A back end that is resting or was slow is still better than an error. */
  next(): TrackedBackend | undefined {
    const untried = this.ranked().filter((backend) => !this.tried.has(backend));
    const backend = untried.find(({ isAvailable }) => isAvailable) ?? untried[0] ?? [...this.slow][0];
    if (backend) {
      this.tried.add(backend);
      this.slow.delete(backend);
    }
    return backend;
  }

  hasAlternative(): boolean {
    return this.tiers()
      .flat()
      .some((backend) => this.isPromising(backend));
  }

  /** Whether one of the gateway's own servers may yet serve what another has refused. */
  hasHopeOfOwn(): boolean {
    const isUntried = (backend: TrackedBackend): boolean => backend.group === OWN && !this.tried.has(backend);
    return (
      this.slow.size > 0 ||
      this.errors.some(({ retryable }) => retryable) ||
      this.tiers().flat().some(isUntried)
    );
  }

  hasBetterThan(current: TrackedBackend): boolean {
    const tiers = this.tiers();
    const better = tiers.slice(
      0,
      Math.max(
        0,
        tiers.findIndex((tier) => tier.includes(current)),
      ),
    );
    return better.flat().some((backend) => this.isPromising(backend));
  }

  failed(error: SaywireError): void {
    this.errors.push(error);
  }

  wasSlow(backend: TrackedBackend): void {
    this.slow.add(backend);
  }

  /** The back end was left for a better one, and may be needed again. */
  left(backend: TrackedBackend): void {
    this.tried.delete(backend);
  }

  /** The audio that the others failed on is behind us. */
  advanced(current: TrackedBackend): void {
    this.tried.clear();
    this.tried.add(current);
    this.slow.clear();
    this.errors = [];
  }

  private isPromising(backend: TrackedBackend): boolean {
    return (
      backend.isAvailable &&
      !this.tried.has(backend) &&
      backend.appraise(this.model).fitness !== FITNESS.lacksModel
    );
  }

  private ranked(): TrackedBackend[] {
    return this.tiers().flatMap((tier) =>
      tier
        .map((backend) => ({ backend, ...backend.appraise(this.model) }))
        .sort((a, b) => a.fitness - b.fitness || a.load - b.load)
        .map(({ backend }) => backend),
    );
  }
}
