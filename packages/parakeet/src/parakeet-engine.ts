import type { Device, EngineInfo, Recognition, RecognitionRequest, SpeechEngine } from '@saywire/engine';
import {
  ActiveRequest,
  checkRequest,
  HotwordLists,
  languageOf,
  LineStates,
  MIN_SAMPLES,
  nothingHeard,
  DEFAULT_CONTROL,
  timeWords,
} from '@saywire/engine/toolkit';
import { describePrecision } from '@saywire/graphs';
import { samplesToSeconds, textOf, type Word } from '@saywire/protocol';
import { FRAME_SECONDS } from './checkpoint/model-spec.js';
import type { Vocabulary } from './checkpoint/vocabulary.js';
import { HotwordSearch } from './decoding/hotword-search.js';
import type { Token } from './decoding/transducer.js';
import { CoveredLine } from './recognition/covered-line.js';
import { withoutGuessedEnding } from './recognition/guessed-ending.js';
import { LanguageReader } from './recognition/language-reader.js';
import { namesIn } from './recognition/prompt-names.js';
import { framesIn } from './running/features.js';
import { ModelState } from './running/model-state.js';
import type { Networks } from './running/networks.js';
import { startsAfresh } from './running/refresh-policy.js';
import { StepBatcher } from './running/step-batcher.js';

const MAX_SECONDS = 300;
/** A line keeps 2.5 MB for each second of its last 20, so this holds about 40 ordinary ones. */
const STATE_BUDGET_BYTES = 700e6;
const STATE_IDLE_MS = 12_000;
/** A worker that is busy for less of its time than this has some to spare. */
const MOST_IDLE_SHARE = 0.75;
/** A CPU is at its best from about 100 rows on, and a larger batch would only keep its first line waiting. */
const LIMITS = { cpu: { batchRows: 96, concurrency: 8 }, cuda: { batchRows: 4096, concurrency: 32 } };

export interface EngineParts {
  networks: Networks;
  vocabulary: Vocabulary;
  device: Device;
  languages: readonly string[];
}

const mean = (values: readonly number[]): number =>
  values.reduce((sum, value) => sum + value, 0) / values.length;

export class ParakeetEngine implements SpeechEngine {
  readonly info: EngineInfo;
  readonly lines: LineStates<CoveredLine<ModelState>>;
  readonly steps: StepBatcher;
  private readonly vocabulary: Vocabulary;
  private readonly hotwords: HotwordLists<HotwordSearch>;
  private readonly languages: LanguageReader;

  constructor({ networks, vocabulary, device, languages }: EngineParts) {
    const { batchRows, concurrency } = LIMITS[device];
    this.steps = new StepBatcher(networks, batchRows);
    this.vocabulary = vocabulary;
    this.hotwords = new HotwordLists((words) => new HotwordSearch(words, vocabulary));
    this.languages = new LanguageReader(languages);
    const newLine = (): CoveredLine<ModelState> => new CoveredLine(() => new ModelState(this.steps));
    this.lines = new LineStates(STATE_BUDGET_BYTES, newLine, undefined, {
      sizeOf: ({ state }) => state.bytes,
      idleMs: STATE_IDLE_MS,
    });
    this.info = {
      device,
      precision: describePrecision(networks.build.precision),
      capabilities: {
        languages,
        detectsLanguage: languages.length > 1,
        translates: false,
        wordTimes: true,
        prompt: true,
        hotwords: true,
        keepsState: true,
        maxSeconds: MAX_SECONDS,
        concurrency,
      },
    };
  }

  async recognize(request: RecognitionRequest, control = DEFAULT_CONTROL): Promise<Recognition> {
    const { pcm, quality } = request;
    checkRequest(request, this.info.capabilities);
    if (pcm.length < MIN_SAMPLES) return nothingHeard();
    const active = new ActiveRequest(control);
    const hotwords = this.hotwords.get([...(request.hotwords ?? []), ...namesIn(request.prompt ?? '')]);

    const words = await this.lines.use(request.lineKey, pcm.length, async (line) => {
      const keep = request.lineKey !== undefined && (control.priority !== 'file' || line.fedSamples > 0);
      line.fedSamples = pcm.length;
      const heard = await line.state.words(request, {
        keep,
        grow: async (state, audio) => {
          const { firstPassFrames } = state;
          const idle = this.steps.busyShare < MOST_IDLE_SHARE;
          const afresh = startsAfresh({ frames: framesIn(audio.length), firstPassFrames, quality, idle });
          return this.toWords(await state.hear(active, audio, { hotwords, afresh, keep }), audio);
        },
        hear: async (clip) =>
          clip.length < MIN_SAMPLES
            ? []
            : this.toWords(await new ModelState(this.steps).hear(active, clip, { hotwords }), clip),
        onRetry: () => active.retries.push('missed-speech'),
      });
      // An early final may be followed by more speech. The final of a closed line is its last request.
      line.spent = !keep || (quality === 'final' && control.priority === 'final');
      return heard;
    });
    const encodedSeconds = (active.encodedRows / (this.steps.networks.spec.layers + 1)) * FRAME_SECONDS;
    return { ...(await this.describe(words, request)), stats: { ...active.stats, encodedSeconds } };
  }

  async close(): Promise<void> {
    await this.steps.idle();
    await Promise.all([this.steps.networks.close(), this.languages.close()]);
  }

  private toWords(tokens: readonly Token[], pcm: Int16Array): Word[] {
    const pieces = this.vocabulary.pieces(tokens.map(({ id }) => id));
    const timed = tokens.map(({ frame, frames, probability }, i) => ({
      ...pieces[i]!,
      start: frame * FRAME_SECONDS,
      end: (frame + Math.max(1, frames)) * FRAME_SECONDS,
      confidence: Math.min(1, probability),
    }));
    return timeWords(timed, samplesToSeconds(pcm.length));
  }

  private async describe(heard: Word[], request: RecognitionRequest): Promise<Omit<Recognition, 'stats'>> {
    if (!heard.some(({ text }) => /[\p{L}\p{N}]/u.test(text)))
      return { text: '', ...(request.words && { words: [] }) };
    const heardText = textOf(heard);
    const { languages: known } = this.info.capabilities;
    const written = await this.languages.read(heardText);
    const allowed = written?.filter((code) => !request.languages?.length || request.languages.includes(code));
    const likeliest =
      allowed?.find((code) => code === request.languageHint) ?? allowed?.find((code) => code === written![0]);
    const language =
      request.language ?? likeliest ?? languageOf(heardText, request, known) ?? request.languageHint;
    const words = (language ?? 'en') === 'en' ? withoutGuessedEnding(heard) : heard;
    return {
      text: textOf(words),
      language,
      writtenIn: written,
      confidence: Math.exp(mean(words.map(({ confidence }) => Math.log(confidence)))),
      ...(request.words && { words }),
    };
  }
}
