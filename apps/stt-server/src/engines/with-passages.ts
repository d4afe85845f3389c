// Most models hear 30 s at most, and cost more the longer the audio. So a long line is heard in passages. Those that
// are finished travel in the draft, which lets any worker go on, and leaves a release only the last one to hear.
import type { Draft, Recognition, RecognitionRequest, SpeechEngine } from '@saywire/engine';
import { speechWithin } from '@saywire/engine/toolkit';
import { mainLanguage, samplesToSeconds, SaywireError, secondsToSamples } from '@saywire/protocol';
import { nextCut } from './passages.js';
import { toSampleSpans } from './pause-cuts.js';
import {
  guessedWords,
  LOOK_AHEAD_SAMPLES,
  OPTIONAL_SAMPLES,
  plainWords,
  sew,
  spacedText,
  timedWords,
  type TextWord,
} from './seams.js';

const MAX_SECONDS = 300;
/**
 * A cut takes effect this long after its passage can be heard. A partial hears the passage in that time, so that a
 * release does not have to wait for two.
 */
const HEAD_START_SAMPLES = secondsToSamples(1);

type Passage = NonNullable<Draft['passages']>['finished'][number];

/** The draft's tokens that were spoken between two samples, on the clock of a passage that starts at the first. */
function draftWithin(draft: Draft | undefined, from: number, to: number, isLast: boolean): Draft | undefined {
  if (!draft) return undefined;
  const { language, tokens, times, passages } = draft;
  const shift = samplesToSeconds(from - (passages?.from ?? 0));
  if (shift === 0 && isLast) return { language, tokens, times };
  const seconds = samplesToSeconds(to - from);
  const kept = (times ?? []).flatMap((time, index) => (time >= shift && time < shift + seconds ? index : []));
  return {
    language,
    tokens: kept.map((index) => tokens[index]!),
    times: kept.map((index) => times![index]! - shift),
  };
}

function passageRequest(
  request: RecognitionRequest,
  from: number,
  to: number,
  isLast: boolean,
): RecognitionRequest {
  const owed = isLast || request.task === 'translate' ? to : to - OPTIONAL_SAMPLES;
  return {
    ...request,
    pcm: request.pcm.subarray(from, to),
    lineKey: request.lineKey && from > 0 ? `${request.lineKey}+${from}` : request.lineKey,
    draft: draftWithin(request.draft, from, to, isLast),
    speech: request.speech && speechWithin(request.speech, samplesToSeconds(from), samplesToSeconds(owed)),
  };
}

function joinPassages(passages: readonly Passage[], wantsWords: boolean): Omit<Recognition, 'stats'> {
  let words: TextWord[] = [];
  let reached = 0;
  for (const passage of passages) {
    const [from, to] = [samplesToSeconds(passage.from), samplesToSeconds(passage.to)];
    const own = timedWords(passage, from) ?? guessedWords(passage.text, from, to);
    words = from < reached ? sew(words, own, from) : [...words, ...own];
    reached = to;
  }
  const spoken = passages.filter(({ text }) => text);
  const confidences = spoken.flatMap(({ confidence }) => confidence ?? []);
  const lines = spoken.map(({ text, language, from, to }) => ({ text, language, duration: to - from }));
  return {
    text: spacedText(words),
    language: mainLanguage(lines) ?? passages.at(-1)!.language,
    confidence:
      confidences.length > 0 ? confidences.reduce((sum, each) => sum + each) / confidences.length : undefined,
    words: wantsWords && !words.some(({ guessed }) => guessed) ? inOrder(words) : undefined,
  };
}

/** Two passages may time the words at their seam a little differently. */
function inOrder(words: readonly TextWord[]): NonNullable<Recognition['words']> {
  let reached = 0;
  return plainWords(words).map((word) => {
    const start = Math.max(reached, word.start);
    reached = Math.max(start, word.end);
    return { ...word, start, end: reached };
  });
}

function addStats(total: Recognition['stats'], { stageMs, retries, batchSize }: Recognition['stats']): void {
  for (const [stage, ms] of Object.entries(stageMs)) total.stageMs[stage] = (total.stageMs[stage] ?? 0) + ms;
  total.retries.push(...retries);
  total.batchSize = batchSize;
}

export function withPassages(engine: SpeechEngine): SpeechEngine {
  const { capabilities } = engine.info;
  if (capabilities.maxSeconds >= MAX_SECONDS) return engine;
  return {
    info: { ...engine.info, capabilities: { ...capabilities, maxSeconds: MAX_SECONDS } },
    async recognize(request, control) {
      const samples = request.pcm.length;
      if (!request.wholeTake && samplesToSeconds(samples) <= capabilities.maxSeconds)
        return engine.recognize(request, control);
      if (samplesToSeconds(samples) > MAX_SECONDS)
        throw new SaywireError(
          'limit_exceeded',
          `A line may last ${MAX_SECONDS} s. Cut the audio into lines.`,
        );

      const speech = toSampleSpans(request);
      const stats: Recognition['stats'] = { stageMs: {}, retries: [], batchSize: 1 };
      const finished: Passage[] = [];
      const hear = async (
        from: number,
        to: number,
        isLast: boolean,
        change: Partial<RecognitionRequest>,
      ): Promise<[Passage, Draft?]> => {
        const languageHint = finished.findLast((passage) => passage.text && passage.from < from)?.language;
        const part = {
          ...passageRequest(request, from, to, isLast),
          ...change,
          ...(languageHint && { languageHint }),
        };
        if (part.speech?.length === 0) return [{ from, to, text: '' }];
        const { draft, stats: spent, ...result } = await engine.recognize(part, control);
        addStats(stats, spent);
        return [{ ...result, from, to }, draft];
      };

      // A translation does not follow the audio word by word, so its passages cannot be sewn and must not overlap.
      const overlaps = request.task !== 'translate';
      let start = 0;
      for (let cut; (cut = nextCut(request.pcm, speech, start)); start = cut.at) {
        const spare = samples - cut.knownAt - LOOK_AHEAD_SAMPLES;
        if (spare < (request.quality === 'partial' ? 0 : HEAD_START_SAMPLES)) break;
        const to = overlaps
          ? Math.min(cut.knownAt, cut.at + LOOK_AHEAD_SAMPLES) + LOOK_AHEAD_SAMPLES
          : cut.at;
        const known = request.draft?.passages?.finished.find(
          (passage) => passage.from === start && passage.to === to,
        );
        finished.push(known ?? (await hear(start, to, false, { quality: 'final', words: true }))[0]);
        if (spare < HEAD_START_SAMPLES) break;
      }
      const before = finished.filter(({ from }) => from < start);
      // Times help to sew it on, but a partial may have none that can be trusted.
      const words = request.words || (before.length > 0 && request.quality === 'final');
      const [last, draft] = await hear(start, samples, true, { words });

      const { from: _from, to: _to, ...alone } = last;
      const result = before.length > 0 ? joinPassages([...before, last], request.words === true) : alone;
      const carried = request.draft?.passages?.finished ?? [];
      const passages = { from: start, finished: carried.length > finished.length ? carried : finished };
      if (passages.finished.length === 0) return { ...result, draft, stats };
      return { ...result, draft: { language: last.language ?? '', tokens: [], ...draft, passages }, stats };
    },
    close: () => engine.close(),
  };
}
