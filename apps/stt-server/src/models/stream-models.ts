import type { KnownModel } from '@saywire/hub';
import type { StreamOptions } from '@saywire/protocol';
import { patientQueue } from '../engines/patient-queue.js';
import { twoPass } from '../engines/two-pass.js';
import type { StreamServices } from '../lines/line-stream.js';
import { checkOptions } from './check-options.js';
import type { ModelDirectory } from './model-directory.js';
import type { ModelPool } from './model-pool.js';

const LIVE_PENDING_LINES = 8;
/** More than fills every worker, since lines that are done may wait behind a slow one. */
const FILE_PENDING_LINES_PER_SLOT = 1.5;

/** The model for a stream's finals, and then the one for its partials if that is another. */
export function chooseModels(
  directory: ModelDirectory,
  options: StreamOptions,
): [KnownModel, ...KnownModel[]] {
  const accurate = directory.choice.forFinals(options);
  const fast = directory.choice.forPartials(options);
  if (!fast || fast.folder === accurate.folder) return [accurate];
  return options.partialModel === undefined && directory.failure(fast) ? [accurate] : [accurate, fast];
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
  pools: readonly ModelPool[],
  options: StreamOptions,
): Pick<StreamServices, 'jobs' | 'maxRequestSeconds' | 'maxPendingLines'> {
  const accurate = pools[0]!;
  checkOptions(options, accurate.name, accurate.info.capabilities);
  const fast = pools[1] && suits(pools[1], options) ? pools[1] : undefined;
  const { concurrency, maxSeconds, streaming } = accurate.info.capabilities;
  const finals = streaming ? patientQueue(accurate.scheduler) : accurate.scheduler;
  const slots = options.priority === 'file' ? accurate.workers.length * concurrency : 0;
  return {
    jobs: fast
      ? twoPass(fast.scheduler, finals, { sameVocabulary: shareVocabulary(fast, accurate) })
      : finals,
    maxRequestSeconds: Math.min(maxSeconds, fast?.info.capabilities.maxSeconds ?? Infinity),
    maxPendingLines: Math.max(LIVE_PENDING_LINES, slots * FILE_PENDING_LINES_PER_SLOT),
  };
}
