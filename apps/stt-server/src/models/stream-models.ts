import type { EngineCapabilities } from '@saywire/engine';
import type { KnownModel } from '@saywire/hub';
import { languageName, SaywireError, type StreamOptions } from '@saywire/protocol';
import type { StreamServices } from '../lines/line-stream.js';
import { FallbackQueue } from '../scheduling/fallback-queue.js';
import { twoPass } from '../scheduling/two-pass.js';
import type { ModelDirectory } from './model-directory.js';
import type { ModelPool } from './model-pool.js';

const LIVE_PENDING_LINES = 8;
/** More than fills every worker, since lines that are done may wait behind a slow one. */
const FILE_PENDING_LINES_PER_SLOT = 1.5;

/** A stream's models. Only `finals` is always there, and it comes first. */
interface Roles<Model> {
  finals: Model;
  partials?: Model;
  /** The Whisper that stands behind Parakeet when that is the default. */
  fallback?: Model;
}

/** Whether Parakeet can have any of what the stream will say. */
function mayBeKnown(
  { language = 'auto', languages = [], task }: StreamOptions,
  known: readonly string[],
): boolean {
  const asked = language === 'auto' ? languages : [language];
  return task !== 'translate' && (asked.length === 0 || asked.some((code) => known.includes(code)));
}

export function chooseModels(directory: ModelDirectory, options: StreamOptions): Roles<KnownModel> {
  const { choice, preferred } = directory;
  const chosen = choice.forFinals(options);
  const models: Roles<KnownModel> =
    preferred && choice.takesDefault(options) && mayBeKnown(options, preferred.languages)
      ? { finals: preferred, fallback: chosen }
      : { finals: chosen };
  const fast = choice.forPartials(options);
  if (!fast || fast.folder === models.finals.folder) return models;
  return options.partialModel === undefined && directory.failure(fast)
    ? models
    : { ...models, partials: fast };
}

/** `pools` are those of the models, in their order. */
export const poolsByRole = (models: Roles<KnownModel>, pools: readonly ModelPool[]): Roles<ModelPool> => ({
  finals: pools[0]!,
  ...Object.fromEntries(Object.keys(models).map((role, i) => [role, pools[i]])),
});

/**
 * Refuses what would change the meaning of the text if it were ignored. Hotwords, a prompt and word times only
 * help, and dictionaries and subtitles ask for them unbidden, so a model that lacks them goes without.
 */
function checkOptions(options: StreamOptions, model: string, can: EngineCapabilities): void {
  const refuse = (lack: string, option: string): never => {
    throw new SaywireError(
      'unsupported_option',
      `${model} ${lack}. Change "${option}", or use another model.`,
    );
  };
  const { language = 'auto', languages = [] } = options;
  const known = (code: string): boolean => can.languages.includes(code);

  if (language !== 'auto' && !known(language)) refuse(`does not know ${languageName(language)}`, 'language');
  if (language === 'auto' && languages.length > 0 && !languages.some(known)) {
    refuse('knows none of those languages', 'languages');
  }
  if (options.task === 'translate' && !can.translates) refuse('cannot translate', 'task');
  if (options.polish && options.polish !== 'raw') {
    throw new SaywireError(
      'unsupported_option',
      'An STT server cannot polish. Connect to its gateway instead.',
    );
  }
}

/** The server's own choice of a fast model is passed over where it does not suit. A stream's is refused. */
function suits(fast: ModelPool, options: StreamOptions): boolean {
  try {
    checkOptions(options, fast.name, fast.info.capabilities);
    return true;
  } catch (error) {
    if (options.partialModel === undefined) return false;
    throw error;
  }
}

/** Whisper's English, multilingual and v3 vocabularies each name a different number of languages. */
const shareVocabulary = (a: ModelPool, b: ModelPool): boolean =>
  a.kind === 'whisper' &&
  b.kind === 'whisper' &&
  a.info.capabilities.languages.length === b.info.capabilities.languages.length;

/** What a stream needs from the pools of `chooseModels`. Throws if they cannot do what it asks. */
export function modelServices(
  { finals: accurate, partials, fallback }: Roles<ModelPool>,
  options: StreamOptions,
): Omit<StreamServices, 'voice' | 'metrics' | 'speakers'> {
  checkOptions(options, accurate.name, accurate.info.capabilities);
  const fast = partials && suits(partials, options) ? partials : undefined;
  const { concurrency, maxSeconds, keepsState, languages, wordTimes, unpunctuated } =
    accurate.info.capabilities;
  const own = accurate.scheduler;
  const finals = fallback
    ? new FallbackQueue({ parakeet: own, whisper: fallback.scheduler }, languages)
    : own;
  const detector = fallback ?? accurate;
  const slots = options.priority === 'file' ? accurate.workers.length * concurrency : 0;
  return {
    tasks: fast
      ? twoPass(fast.scheduler, finals, { sameVocabulary: shareVocabulary(fast, accurate) })
      : finals,
    keepsState,
    languageTasks:
      detector.kind === 'whisper' && detector.info.capabilities.detectsLanguage
        ? detector.scheduler
        : undefined,
    wordTimes,
    writesSentences: !unpunctuated,
    maxRequestSeconds: Math.min(maxSeconds, fast?.info.capabilities.maxSeconds ?? Infinity),
    maxPendingLines: Math.max(LIVE_PENDING_LINES, slots * FILE_PENDING_LINES_PER_SLOT),
  };
}
