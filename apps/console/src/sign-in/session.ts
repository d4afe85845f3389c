import { signInWithDevice, type SaywireClient } from '@saywire/client/browser';
import {
  api,
  parseLinkFragment,
  SaywireError,
  type DeviceStart,
  type Identity,
  type SignInProvider,
  type SignInWays,
} from '@saywire/protocol';
import { forgetData } from '@saywire/ui';
import { recall, remember } from '../frame/remembered.js';
import { Subscribable } from '../frame/tab-state.js';
import { SERVER_STATUS_KEY } from '../server/use-server-status.js';

type SignInCode = Pick<DeviceStart, 'userCode' | 'verificationUrl'> & { provider: SignInProvider };

export interface SessionState {
  /** `unknown` is a server that does not answer: the pages then do what they can by themselves. */
  status: 'checking' | 'unknown' | 'signed-in' | 'signed-out';
  identity?: Identity | undefined;
  /** The user whose words this browser holds: the last to be signed in, unless they signed out. */
  ownerId: string | undefined;
  /** Whether a sign-in ended while the page was open. */
  hasEnded?: boolean;
  providers: SignInWays['providers'];
  invitation?: { token: string; user: string } | undefined;
  code?: SignInCode | undefined;
  isReadingLink?: boolean;
  busy?: boolean;
  problem?: string | undefined;
}

const CHECK_TIMEOUT_MS = 8000;

/** Who this browser is signed in as. The key is in a cookie that scripts cannot read, so the server is asked. */
export class Session extends Subscribable {
  state: SessionState = { status: 'checking', providers: [], ownerId: recall('owner') };
  private waiting: AbortController | undefined;
  private checking: Promise<void> | undefined;
  /** Counts changes of user, so that a slow reply about an earlier one is dropped. */
  private epoch = 0;

  constructor(private readonly client: SaywireClient) {
    super();
  }

  start(): void {
    if (parseLinkFragment(location.hash)) this.followLink();
    else this.refresh().catch(this.fail);
  }

  /** Acts on a sign-in link or an invitation in the address, if there is one. */
  followLink(): void {
    const link = parseLinkFragment(location.hash);
    if (link) this.readLink(link).catch(this.fail);
  }

  private async readLink(link: NonNullable<ReturnType<typeof parseLinkFragment>>): Promise<void> {
    history.replaceState(null, '', location.pathname + location.search);
    this.set({ isReadingLink: true });
    await this.refresh();
    await this.whileBusy(async () => {
      const { token } = link;
      const { user } = await this.client.call(api.signIn.previewLink, { body: { token } });
      // Anyone can send a link to their own account, so it never replaces a sign-in unasked.
      const isHarmless = [undefined, user].includes(this.state.identity?.user.name);
      if (link.kind === 'sign-in' && isHarmless) await this.redeem(token);
      else this.set({ invitation: { token, user } });
    }).catch(this.fail);
    this.set({ isReadingLink: false });
    // The printed link, opened a second time by someone who is still signed in.
    if (link.kind === 'sign-in' && this.state.identity) this.set({ problem: undefined });
  }

  /** Asks the server again who is signed in, after a sign that this may have changed. */
  recheck(): void {
    if (this.state.status !== 'signed-in') return;
    this.checking ??= this.refresh()
      .catch(this.fail)
      .finally(() => (this.checking = undefined));
  }

  /** Asks the server who is signed in. If it does not answer, what was known stays. */
  async refresh(): Promise<void> {
    const { epoch } = this;
    const signal = AbortSignal.timeout(CHECK_TIMEOUT_MS);
    let change: Partial<SessionState>;
    try {
      const identity = await this.client.call(api.me.get, { signal });
      change = { status: 'signed-in', identity, ownerId: identity.user.id };
    } catch (error) {
      if (SaywireError.from(error).code === 'unauthorized') change = await this.signedOut();
      else change = this.state.status === 'checking' ? { status: 'unknown' } : {};
    }
    if (epoch === this.epoch) this.set(change);
  }

  acceptInvitation(): void {
    this.whileBusy(() => this.redeem(this.state.invitation!.token)).catch(this.fail);
  }

  signInWith(provider: SignInProvider): void {
    const { signal } = (this.waiting = new AbortController());
    this.whileBusy(async () => {
      const onCode = (code: Omit<SignInCode, 'provider'>): void => this.set({ code: { ...code, provider } });
      const { user } = await signInWithDevice(this.client, { provider, client: 'browser', onCode, signal });
      await this.enter(user.id);
    }).catch(this.fail);
  }

  /** Backs out of a code, an invitation or a message. */
  dismiss(): void {
    this.waiting?.abort();
    this.set({ invitation: undefined, code: undefined, problem: undefined });
  }

  signOut(): void {
    this.whileBusy(async () => {
      await this.client.call(api.signIn.signOut);
      this.epoch++;
      this.set({ ...(await this.signedOut()), ownerId: undefined });
    }).catch(this.fail);
  }

  private async redeem(token: string): Promise<void> {
    const { user } = await this.client.call(api.signIn.withLink, { body: { token, client: 'browser' } });
    await this.enter(user.id);
  }

  private enter(ownerId: string): Promise<void> {
    this.epoch++;
    this.set({ status: 'checking', identity: undefined, ownerId, hasEnded: false, invitation: undefined });
    return this.refresh();
  }

  private async signedOut(): Promise<Partial<SessionState>> {
    const { providers } = await this.client.call(api.signIn.ways).catch(() => this.state);
    const hasEnded = this.state.hasEnded || this.state.status === 'signed-in';
    return { status: 'signed-out', identity: undefined, hasEnded, providers };
  }

  private whileBusy(work: () => Promise<void>): Promise<void> {
    this.set({ busy: true, problem: undefined });
    return work().finally(() => this.set({ busy: false, code: undefined }));
  }

  private readonly fail = (cause: unknown): void => {
    const { code, message, retryable } = SaywireError.from(cause);
    if (code !== 'cancelled') this.set({ problem: message, ...(!retryable && { invitation: undefined }) });
  };

  private set(change: Partial<SessionState>): void {
    if ('ownerId' in change) remember('owner', change.ownerId);
    const before = this.state.identity?.user.id;
    this.state = { ...this.state, ...change };
    // Before any page is drawn again, so that none is given what was loaded for someone else.
    if (this.state.identity?.user.id !== before) forgetData({ except: SERVER_STATUS_KEY });
    this.notify();
  }
}
