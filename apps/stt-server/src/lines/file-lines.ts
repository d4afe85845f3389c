// A file's lines break at pauses, but a model that heard each alone would end a sentence at every one. So lines are
// gathered into stretches, which are recognised side by side and then sewn together in order.
import type { Recognition } from '@saywire/engine';
import { shiftWords } from '@saywire/engine/toolkit';
import { samplesToSeconds, SaywireError } from '@saywire/protocol';
import { LOOK_AHEAD_SAMPLES, OPTIONAL_SAMPLES, plainWords, sew, spacedText } from '../engines/seams.js';
import type { Task } from '../scheduling/task.js';
import { hearStretch, meanConfidence, shareOut, type RecognizedLine } from './hear-stretch.js';
import type { LanguageChanges } from './language-changes.js';
import type { PendingLine } from './line-outbox.js';
import { STRETCH } from './line-policy.js';
import type { LineContext } from './line-recognizer.js';
import { splitSegment, type Segment } from './segmenter.js';
import { toLine, voiceOf, type UnnumberedLine } from './to-line.js';

class FileLine implements PendingLine {
  result: UnnumberedLine | undefined;
  error: SaywireError | undefined;
  endsSpeech = false;

  constructor(public segment: Segment) {}

  get current(): UnnumberedLine {
    return toLine(this.segment);
  }

  finish({ recognition, words }: RecognizedLine, wantsWords: boolean): void {
    const offset = samplesToSeconds(this.segment.start);
    const own = words && {
      text: spacedText(words),
      // Engines that give no confidence report their words as certain.
      confidence: recognition.confidence === undefined ? undefined : meanConfidence(words),
      words: shiftWords(plainWords(words), -offset),
    };
    this.result = toLine(this.segment, { ...recognition, ...own, ...(!wantsWords && { words: undefined }) });
  }
}

function lookAheadInto(line: Segment): Segment {
  const end = line.speech[0]![0] + LOOK_AHEAD_SAMPLES;
  return { ...splitSegment(line, end - OPTIONAL_SAMPLES)[0], end: Math.min(line.end, end) };
}

interface PendingStretch {
  lines: FileLine[];
  looksAhead: boolean;
  heard?: RecognizedLine[];
  error?: SaywireError;
}

export class FileLines {
  private open: FileLine | undefined;
  /** Closed lines that are in no stretch yet. */
  private readonly gathered: FileLine[] = [];
  private readonly stretches: PendingStretch[] = [];
  /** The lines that are gathered go on from a stretch that was cut off. */
  private isLong = false;
  private readonly tasks = new Set<Task>();

  /** With `keepsState`, the model's cost grows only in step with a request's length, so every stretch looks ahead. */
  constructor(
    private readonly context: Pick<
      LineContext,
      'streamId' | 'tasks' | 'audio' | 'request' | 'onFinished' | 'onError'
    >,
    private readonly keepsState: boolean,
    private readonly languages: LanguageChanges | undefined,
  ) {}

  get pendingStretches(): number {
    return this.stretches.length;
  }

  get neededFrom(): number {
    return this.gathered[0]?.segment.start ?? Infinity;
  }

  /** Follows the line that has not closed yet, and gives it if it is new. */
  follow(segment: Segment): PendingLine | undefined {
    if (!this.open) return (this.open = new FileLine(segment));
    this.open.segment = segment;
    return undefined;
  }

  /** Closes the line as it was last followed. */
  close(): void {
    const line = this.open!;
    const { segment } = line;
    this.open = undefined;
    this.settle(segment.start);
    this.gathered.push(line);
    while (this.gathered.length > 1 && segment.end - this.neededFrom > STRETCH.mostSamples) this.cutStretch();
  }

  /** No line that has yet to be added starts before `position`. */
  settle(position: number): void {
    if (position - (this.gathered.at(-1)?.segment.end ?? Infinity) > STRETCH.pauseSamples) this.flush();
  }

  flush(): void {
    while (this.isLong && this.gathered.length > 1) this.cutStretch();
    if (this.gathered.length > 0) this.submit(this.gathered.length);
    this.isLong = false;
  }

  cancel(): void {
    for (const task of this.tasks) task.cancel();
    this.stretches.length = this.gathered.length = 0;
  }

  /** Submits the first lines as a stretch, and leaves at least one. */
  private cutStretch(): void {
    const until = this.neededFrom + STRETCH.leastSamples;
    this.isLong = true;
    this.submit(this.gathered.slice(0, -2).filter(({ segment }) => segment.end < until).length + 1);
  }

  private pauseEndsSentence(line: Segment, next: Segment): boolean {
    const pause = next.speech[0]![0] - line.speech.at(-1)![1];
    return !this.keepsState && pause >= STRETCH.sentencePause.from && pause < STRETCH.sentencePause.to;
  }

  private submit(count: number): void {
    const lines = this.gathered.splice(0, count);
    const next = this.gathered[0]?.segment;
    const ahead =
      next && !this.pauseEndsSentence(lines.at(-1)!.segment, next) ? lookAheadInto(next) : undefined;
    const { start } = lines[0]!.segment;
    const pcm = this.context.audio.view(start, (ahead ?? lines.at(-1)!.segment).end).slice();
    lines.at(-1)!.endsSpeech = !next && !lines.at(-1)!.segment.isCut;
    const stretch: PendingStretch = { lines, looksAhead: ahead !== undefined };
    this.stretches.push(stretch);
    const segments = lines.map(({ segment }) => segment);
    const { language, languages } = this.context.request();
    hearStretch({
      lines: segments,
      ahead,
      detectsLanguage: !language && languages?.length !== 1,
      isMixed: this.languages?.differ(segments) ?? false,
      recognize: (segment) =>
        this.recognize(stretch, segment, pcm.subarray(segment.start - start, segment.end - start)),
    })
      .then(
        (heard) => (stretch.heard = heard),
        (error: unknown) => (stretch.error = SaywireError.from(error)),
      )
      .then(() => this.finishInOrder())
      .catch((error: unknown) => this.context.onError(SaywireError.from(error)));
  }

  /** Once the stream has ended, the promise is never settled. */
  private recognize(stretch: PendingStretch, segment: Segment, pcm: Int16Array): Promise<Recognition> {
    const { context } = this;
    return new Promise((resolve, reject) => {
      if (!this.stretches.includes(stretch)) return;
      const task = context.tasks.submit({
        priority: 'file',
        streamId: context.streamId,
        lineKey: `${context.streamId}@${segment.start}`,
        audioSeconds: () => samplesToSeconds(pcm.length),
        request: () => ({
          ...context.request(),
          pcm,
          ...voiceOf(segment),
          quality: 'final',
          words: true,
        }),
        onResult: (recognition) => (this.tasks.delete(task), resolve(recognition)),
        onError: (error) => (this.tasks.delete(task), reject(error)),
      });
      this.tasks.add(task);
    });
  }

  private finishInOrder(): void {
    for (let stretch; (stretch = this.stretches[0]); this.stretches.shift()) {
      const { lines, heard, error, looksAhead } = stretch;
      if (error) lines[0]!.error = error;
      const next = looksAhead ? this.stretches[1] : undefined;
      if (!heard || (looksAhead && !next?.heard && !next?.error)) break;
      const [last, first] = [heard.at(-1)!, next?.heard?.[0]];
      if (next && last.words) {
        const sides = [lines.at(-1)!.segment, next.lines[0]!.segment];
        const sewn = sew(
          last.words,
          first?.words ?? [],
          samplesToSeconds((sides[0]!.end + sides[1]!.start) / 2),
        );
        const [before, after] = shareOut(sewn, sides);
        last.words = before;
        if (first?.words) first.words = after;
      }
      lines.forEach((line, index) => line.finish(heard[index]!, this.context.request().words === true));
    }
    this.context.onFinished();
  }
}
