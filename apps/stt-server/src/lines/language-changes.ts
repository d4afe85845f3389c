// Whisper hears one language in a request, and fluently translates any other into it. So speech is not heard across a
// pause at which the language changes. The first seconds after the pause tell, for a fraction of a final's cost.
import type { Priority } from '@saywire/engine';
import { speechBetween } from '@saywire/engine/toolkit';
import { secondsToSamples } from '@saywire/protocol';
import type { Task, TaskQueue } from '../scheduling/task.js';
import { END_PAD_SAMPLES } from './line-policy.js';
import type { LineContext } from './line-recognizer.js';
import type { Segment } from './segmenter.js';

/** The language is told from this much audio, if at least half of it is speech. */
const CHECKED_SAMPLES = secondsToSamples(2.4);
/** People pause at least this long to change language. */
const PAUSE_SAMPLES = secondsToSamples(0.8);
/** A less certain answer counts for nothing, since an accent can sway it. */
const SURE_CONFIDENCE = 0.8;

interface LanguageCheck {
  task: Task;
  priority: Priority;
  /** `language` is left out where it could not be told. */
  answer?: { language?: string | undefined };
  answered: Promise<void>;
}

/** Where the first speech of a line starts, and the first after each long pause, with the end of the speech before. */
function openingsOf({ speech, end }: Segment): { from: number; after: number }[] {
  return speech
    .map(([from], index) => ({ from, after: speech[index - 1]?.[1] ?? -Infinity }))
    .filter(({ from, after }) => from - after >= PAUSE_SAMPLES && from + CHECKED_SAMPLES <= end)
    .filter(({ from }) => speechBetween(speech, from, from + CHECKED_SAMPLES) >= CHECKED_SAMPLES / 2);
}

/** One stream's checks of its language, each known by the sample at which its audio starts. */
export class LanguageChanges {
  private readonly checks = new Map<number, LanguageCheck>();

  /** `tasks` is the queue of a model that can tell a language. */
  constructor(
    private readonly tasks: TaskQueue,
    private readonly context: Pick<LineContext, 'streamId' | 'audio' | 'request'>,
    private readonly onAnswer: () => void,
  ) {}

  /** Asks what is still unknown about a held line. One with no long pause costs nothing. */
  follow(line: Segment, priority: Priority): void {
    const openings = openingsOf(line);
    if (openings.length > 1) for (const { from } of openings) this.ask(from, priority);
  }

  isWaiting({ start, end }: Segment): boolean {
    return [...this.checks].some(([from, { answer }]) => from >= start && from < end && !answer);
  }

  /** Where a held line should end, going by the answers so far. */
  firstChange(line: Segment): number | undefined {
    let spoken: string | undefined;
    for (const { from, after } of openingsOf(line)) {
      const answer = this.checks.get(from)?.answer;
      if (!answer) return undefined;
      spoken ??= answer.language;
      if ((answer.language ?? spoken) !== spoken) return after + END_PAD_SAMPLES;
    }
    return undefined;
  }

  /** Whether some lines of a file are not all in one language. */
  async differ(lines: readonly Segment[]): Promise<boolean> {
    const openings = lines.flatMap((line) => openingsOf(line).slice(0, 1));
    if (openings.length < 2) return false;
    const checks = openings.map(({ from }) => this.ask(from, 'file'));
    await Promise.all(checks.map(({ answered }) => answered));
    return new Set(checks.flatMap(({ answer }) => answer?.language ?? [])).size > 1;
  }

  forgetBefore(position: number): void {
    for (const [from, { task, answer }] of this.checks) {
      if (from >= position) continue;
      if (!answer) task.cancel();
      this.checks.delete(from);
    }
  }

  private ask(from: number, priority: Priority): LanguageCheck {
    const known = this.checks.get(from);
    if (known && known.priority !== priority) {
      known.priority = priority;
      known.task.update({ priority });
    }
    if (known) return known;
    const { streamId, audio } = this.context;
    const { languages, requestId } = this.context.request();
    const pcm = audio.view(from, from + CHECKED_SAMPLES).slice();
    let resolve: () => void;
    const receive = (language?: string): void => {
      check.answer = { language };
      resolve();
      this.onAnswer();
    };
    const check: LanguageCheck = {
      priority,
      answered: new Promise((settle) => (resolve = settle)),
      task: this.tasks.submit({
        priority,
        streamId,
        lineKey: `${streamId}?${from}`,
        request: () => ({ pcm, quality: 'partial', languageOnly: true, languages, requestId }),
        onResult: ({ language, confidence = 0 }) =>
          receive(confidence >= SURE_CONFIDENCE ? language : undefined),
        // The words matter more than this check.
        onError: () => receive(),
      }),
    };
    this.checks.set(from, check);
    return check;
  }
}
