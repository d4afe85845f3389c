import { SaywireError } from '@saywire/protocol';
import { FITNESS, OWN, type Member } from './member.js';

const NO_SERVER_RETRY_MS = 1000;

export const noServer = (): SaywireError =>
  new SaywireError('not_ready', 'No STT server is running for this gateway. Try again shortly.', {
    retryAfterMs: NO_SERVER_RETRY_MS,
  });

/** Which back end one stream goes to next. Each gets one try at the same audio, so a stream never circles. */
export class Itinerary {
  private readonly tried = new Set<Member>();
  private readonly slow = new Set<Member>();
  private errors: SaywireError[] = [];

  /** Members of one tier are equals. They come and go while a stream lasts. */
  constructor(
    private readonly tiers: () => Member[][],
    private readonly model: string | undefined,
  ) {}

  /** What to tell the client when none is left: a failure that may pass, if there was one. */
  get error(): SaywireError {
    return this.errors.find((error) => error.retryable) ?? this.errors[0] ?? noServer();
  }

  /** A member that is resting or was slow is still better than an error. */
  next(): Member | undefined {
    const untried = this.ranked().filter((member) => !this.tried.has(member));
    const member = untried.find(({ isAvailable }) => isAvailable) ?? untried[0] ?? [...this.slow][0];
    if (member) {
      this.tried.add(member);
      this.slow.delete(member);
    }
    return member;
  }

  hasAlternative(): boolean {
    return this.tiers()
      .flat()
      .some((member) => this.isPromising(member));
  }

  /** Whether one of the gateway's own servers may yet serve what another has refused. */
  hasHopeOfOwn(): boolean {
    const isUntried = (member: Member): boolean => member.group === OWN && !this.tried.has(member);
    return (
      this.slow.size > 0 ||
      this.errors.some(({ retryable }) => retryable) ||
      this.tiers().flat().some(isUntried)
    );
  }

  hasBetterThan(current: Member): boolean {
    const tiers = this.tiers();
    const better = tiers.slice(
      0,
      Math.max(
        0,
        tiers.findIndex((tier) => tier.includes(current)),
      ),
    );
    return better.flat().some((member) => this.isPromising(member));
  }

  failed(error: SaywireError): void {
    this.errors.push(error);
  }

  wasSlow(member: Member): void {
    this.slow.add(member);
  }

  /** The member was left for a better one, and may be needed again. */
  left(member: Member): void {
    this.tried.delete(member);
  }

  /** The audio that the others failed on is behind us. */
  advanced(current: Member): void {
    this.tried.clear();
    this.tried.add(current);
    this.slow.clear();
    this.errors = [];
  }

  private isPromising(member: Member): boolean {
    return (
      member.isAvailable &&
      !this.tried.has(member) &&
      member.appraise(this.model).fitness !== FITNESS.lacksModel
    );
  }

  private ranked(): Member[] {
    return this.tiers().flatMap((tier) =>
      tier
        .map((member) => ({ member, ...member.appraise(this.model) }))
        .sort((a, b) => a.fitness - b.fitness || a.load - b.load)
        .map(({ member }) => member),
    );
  }
}
