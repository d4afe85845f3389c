import { inspectModel, isRecogniser, modelCalled, type KnownModel, type ModelLibrary } from '@saywire/hub';
import { languageName, SaywireError, toLanguageCode, type StreamOptions } from '@saywire/protocol';
import type { Logger } from '@saywire/system';
import type { SttServerOptions } from '../settings.js';
import { findRecogniser } from './resolve-model.js';

/** The default for its languages when the settings name no model. */
export const PREFERRED_MODEL = 'parakeet-v3';

/** Which models clients may have, and which of them a stream gets. */
export class ModelChoice {
  readonly routes = new Map<string, KnownModel>();
  readonly partial: KnownModel | undefined;
  /** The default comes first. */
  readonly warm: KnownModel[];
  /** Named in the settings. Only these are downloaded when a stream asks for them. */
  readonly listed: KnownModel[];
  private complaint: string | undefined;

  /** Throws if the settings name a model that does not exist, so that a mistake shows at the start. */
  constructor(
    private readonly library: ModelLibrary,
    readonly fallback: KnownModel,
    private readonly options: SttServerOptions,
    private readonly logger: Logger,
  ) {
    const find = (name: string): KnownModel => findRecogniser(library, name);
    for (const [text, name] of Object.entries(options.routes ?? {})) {
      const [language, model] = [toLanguageCode(text)!, find(name)];
      if (model.languages.length > 0 && !model.languages.includes(language)) {
        const message = `${model.name} does not know ${languageName(language)}. Route "${text}" to another model.`;
        throw new SaywireError('unsupported_option', message);
      }
      this.routes.set(language, model);
    }
    this.partial = options.partialModel === undefined ? undefined : find(options.partialModel);
    this.warm = [fallback, ...(this.partial ? [this.partial] : []), ...(options.warmModels ?? []).map(find)];
    this.listed = [...this.warm, ...this.routes.values(), ...(options.allowedModels ?? []).map(find)];
  }

  /** With no `allowedModels`, whatever is installed by now is allowed too. */
  allowed(): KnownModel[] {
    const all = [...this.listed, ...this.candidates().filter(isInstalled)];
    return all.filter((model, index) => all.findIndex(({ name }) => name === model.name) === index);
  }

  /** A client's name is only ever compared with known ones. It never becomes a path or a download. */
  named(name: string): KnownModel {
    const listed = name === this.options.model ? this.fallback : modelCalled(name, this.listed);
    if (listed) return listed;
    const other = modelCalled(name, this.candidates());
    if (other && isInstalled(other)) return other;
    const choices = this.allowed().map((model) => model.name);
    throw new SaywireError(
      'unknown_model',
      `This server has no model ${JSON.stringify(name)}. Leave the model out, or choose from: ${choices.join(', ')}.`,
    );
  }

  /** Parakeet, installed or not, unless the settings name a model, or they or the catalogue leave it out. */
  preferable(): KnownModel | undefined {
    if (this.options.model !== undefined) return undefined;
    return [...this.listed, ...this.candidates()].find(
      ({ name, origin, build }) => name === PREFERRED_MODEL && origin === 'catalogue' && build,
    );
  }

  /** Whether `forFinals` gives the fallback only because the stream names no model and matches no route. */
  takesDefault(options: StreamOptions): boolean {
    return options.model === undefined && !this.routeFor(options);
  }

  forFinals(options: StreamOptions): KnownModel {
    if (options.model !== undefined) return this.named(options.model);
    const routed = this.routeFor(options) ?? this.fallback;
    // Only Whisper translates, and the client did not ask for this model.
    return options.task === 'translate' && routed.kind && routed.kind !== 'whisper' ? this.fallback : routed;
  }

  forPartials({ partialModel, partials, priority }: StreamOptions): KnownModel | undefined {
    if (partials === false || priority === 'file') return undefined;
    return partialModel === undefined ? this.partial : this.named(partialModel);
  }

  private routeFor({ language = 'auto', languages = [] }: StreamOptions): KnownModel | undefined {
    const [first, ...others] = (language === 'auto' ? languages : [language]).map((code) =>
      this.routes.get(code),
    );
    return others.every((other) => other?.folder === first?.folder) ? first : undefined;
  }

  private candidates(): KnownModel[] {
    if (this.options.allowedModels?.length) return [];
    try {
      return this.library.list().filter(({ kind }) => isRecogniser(kind));
    } catch (error) {
      // A slip in a list of models must not take the listed ones down with it.
      const { message } = SaywireError.from(error);
      if (message !== this.complaint) this.logger.warn((this.complaint = message));
      return [];
    }
  }
}

const isInstalled = (model: KnownModel): boolean => inspectModel(model).state === 'installed';
