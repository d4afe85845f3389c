import { POLISH_MODES, SaywireError, type PolishModes, type PolishResult } from '@saywire/protocol';
import { logFailure, type Logger } from '@saywire/system';
import { DictionaryCache } from '../dictionary/dictionary-cache.js';
import { Vocabulary } from '../dictionary/vocabulary.js';
import type { Principal } from '../http/principal.js';
import type { PolishCalls } from '../quotas/reservation.js';
import type { Database } from '../storage/tables.js';
import { LlmRouter } from './llm/router.js';
import { kindOfMode } from './modes.js';
import { PolishSession } from './polish-session.js';
import type { PolishOrder } from './prompts.js';
import type { PolishSettings } from './settings.js';
import { readTemplates } from './templates.js';

/** Gathers from the database all that a session needs before it starts, so that its end waits for none of it. */
export class Polisher {
  readonly router: LlmRouter;
  private readonly dictionaries: DictionaryCache;

  constructor(
    private readonly db: Database,
    private readonly settings: PolishSettings,
    secret: (name: string) => string | undefined,
    private readonly logger: Logger,
    private readonly onResult?: (result: PolishResult) => void,
  ) {
    this.router = new LlmRouter(settings, secret, logger);
    this.dictionaries = new DictionaryCache(db);
  }

  async vocabulary(
    { user }: Principal,
    dictionary = true,
    hotwords?: readonly string[],
  ): Promise<Vocabulary> {
    return new Vocabulary(dictionary ? await this.dictionaries.of(user.id) : [], hotwords);
  }

  /** Refuses an order that could never be carried out, before the user has spoken. */
  async openSession(
    principal: Principal,
    order: PolishOrder,
    vocabulary: Vocabulary,
    calls: PolishCalls,
  ): Promise<PolishSession> {
    if (order.mode === 'rewrite' && !order.selection?.trim()) {
      throw new SaywireError(
        'bad_message',
        'The mode "rewrite" needs a "selection" to work on. Give one, or use "compose".',
      );
    }
    const template =
      kindOfMode(order.mode) === 'template' ? await this.template(principal, order.mode) : undefined;
    const { router, settings } = this;
    return new PolishSession({
      principal,
      order: { ...order, template },
      vocabulary,
      router,
      calls,
      speculativeCalls: settings.speculativeCalls,
      onResult: this.onResult,
      onRuleError: logFailure(this.logger, 'A clean-up rule'),
    });
  }

  async modes(principal: Principal): Promise<PolishModes['modes']> {
    const templates = await readTemplates(this.db, principal.user.id);
    return [...POLISH_MODES, ...templates.map(({ name }) => name)].map((name) => {
      const kind = kindOfMode(name);
      return { name, kind, available: kind === 'plain' || this.router.serves(principal, name) };
    });
  }

  private async template({ user }: Principal, name: string): Promise<string> {
    const [found] = await readTemplates(this.db, user.id, name);
    if (found) return found.template;
    const message = `There is no polish mode "${name}". Use ${POLISH_MODES.join(', ')} or one of your templates.`;
    throw new SaywireError('unsupported_option', message);
  }
}
