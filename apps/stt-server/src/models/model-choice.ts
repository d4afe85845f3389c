import { inspectModel, isRecogniser, modelCalled, type KnownModel, type ModelLibrary } from '@saywire/hub';
import { languageName, SaywireError, toLanguageCode, type StreamOptions } from '@saywire/protocol';
import type { Logger } from '@saywire/system';
import type { SttServerOptions } from '../settings.js';
import { findRecogniser } from './resolve-model.js';

/** Which models clients may have, and which of them a stream gets. */
export class ModelChoice {
  readonly routes = new Map<string, KnownModel>();
  readonly partial: KnownModel | undefined;
  /** The default comes first. */
  readonly warm: KnownModel[];
  /** Named in the settings. Only these are ever downloaded. */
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

  forFinals({ model, language = 'auto', languages = [], task }: StreamOptions): KnownModel {
    if (model !== undefined) return this.named(model);
    const [first, ...others] = (language === 'auto' ? languages : [language]).map((code) =>
      this.routes.get(code),
    );
    if (!first || others.some((other) => other?.folder !== first.folder)) return this.fallback;
    // Only Whisper translates, and the client did not ask for this model.
    return task === 'translate' && first.kind && first.kind !== 'whisper' ? this.fallback : first;
  }

  forPartials({ partialModel, partials, priority }: StreamOptions): KnownModel | undefined {
    if (partials === false || priority === 'file') return undefined;
    return partialModel === undefined ? this.partial : this.named(partialModel);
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
