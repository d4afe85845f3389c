import type { Device, EngineInfo, Recognition, RecognitionRequest, SpeechEngine } from '@saywire/engine';
import {
  ActiveRequest,
  DEFAULT_CONTROL,
  HotwordLists,
  Hotwords,
  type SpeechSpans,
} from '@saywire/engine/toolkit';
import { describePrecision } from '@saywire/graphs';
import { samplesToSeconds, SaywireError } from '@saywire/protocol';
import { AUDIO_POSITIONS, POSITIONS_PER_SECOND } from './checkpoint/model-spec.js';
import { Vocabulary } from './checkpoint/vocabulary.js';
import { ChineseMarks } from './decoding/chinese-marks.js';
import type { DecodedToken } from './decoding/decoded-token.js';
import { likeliestLanguage, type LanguageShares } from './decoding/language.js';
import { Sequence } from './decoding/sequence.js';
import type { LogMel } from './features/log-mel.js';
import { encoderWindow, type WindowShape } from './features/window.js';
import type { ModelRunner } from './recognition/model-runner.js';
import { recognizeLine, type LineText } from './recognition/recognize-line.js';
import { ContinuousBatcher, type BatchLimits } from './running/continuous-batcher.js';
import type { EncodedAudio } from './running/encoder-run.js';
import type { Networks } from './running/networks.js';

/** A CPU is already at its best on one line's positions, so it batches only very short ones in the encoder. */
const CPU_LIMITS = { encoderPositions: 320, steps: 8, drafts: 1, guessTokens: 32 };
const GPU_LIMITS = { encoderPositions: 16 * AUDIO_POSITIONS, steps: 32, drafts: 32, guessTokens: 224 };

export class WhisperEngine implements SpeechEngine {
  readonly info: EngineInfo;
  private readonly limits: BatchLimits & { guessTokens: number };
  private readonly vocabulary: Vocabulary;
  private readonly batcher: ContinuousBatcher;
  private readonly hotwords: HotwordLists<Hotwords>;

  constructor(
    readonly networks: Networks,
    private readonly logMel: LogMel,
    device: Device,
    public windows: ModelRunner['windows'],
  ) {
    const { spec, precision, textTokens, fewCalls } = networks.graphs;
    const languages = Object.keys(spec.tokens.languages);
    const multilingual = languages.length > 0;
    this.limits = { ...(fewCalls ? GPU_LIMITS : CPU_LIMITS) };
    this.vocabulary = new Vocabulary(textTokens);
    this.hotwords = new HotwordLists((words) => new Hotwords(words, this.vocabulary));
    this.batcher = new ContinuousBatcher(networks, this.limits);
    this.info = {
      device,
      precision: describePrecision(precision),
      capabilities: {
        languages: multilingual ? languages : ['en'],
        detectsLanguage: multilingual,
        translates: multilingual,
        wordTimes: true,
        prompt: true,
        hotwords: true,
        maxSeconds: AUDIO_POSITIONS / POSITIONS_PER_SECOND,
        concurrency: this.limits.steps,
      },
    };
  }

  async recognize(request: RecognitionRequest, control = DEFAULT_CONTROL): Promise<Recognition> {
    const { maxSeconds } = this.info.capabilities;
    if (samplesToSeconds(request.pcm.length) > maxSeconds) {
      throw new SaywireError(
        'limit_exceeded',
        `Whisper hears ${maxSeconds} s at a time. Cut the audio into lines.`,
      );
    }
    const active = new ActiveRequest(control);
    const runner: ModelRunner = {
      decode: (attempt, window) => this.decode(active, attempt, window),
      languagesOf: (audio) => this.languagesOf(active, audio, request),
      punctuate: (audio, tokens, speech) => this.punctuate(active, audio, tokens, speech),
      vocabulary: this.vocabulary,
      windows: this.windows,
      busy: control.wide === false || this.batcher.hasWork,
      onRetry: (reason) => active.retries.push(reason),
    };
    const line = await (request.languageOnly
      ? this.detectLanguage(active, request)
      : recognizeLine(runner, request));
    return { ...line, stats: active.stats };
  }

  /** One attempt on one window, with no checks. */
  async decode(active: ActiveRequest, request: RecognitionRequest, shape: WindowShape): Promise<Sequence> {
    const { spec } = this.networks.graphs;
    const languages = this.allowedLanguages(request);
    const startedMs = performance.now();
    const window = encoderWindow(await this.logMel.frames(request.pcm, request.lineKey), spec.melBins, shape);
    active.stageMs.features += performance.now() - startedMs;

    const prompt = request.prompt?.trim();
    const sequence = new Sequence(await this.batcher.encode(active, window), {
      spec,
      languages,
      languageHint: request.languageHint,
      languageOnly: request.languageOnly,
      task: request.task ?? 'transcribe',
      prompt: prompt ? this.vocabulary.encode(` ${prompt}`) : [],
      hotwords: this.hotwords.get(request.hotwords),
      draft: request.draft,
      guessTokens: this.limits.guessTokens,
    });
    await this.batcher.decode(active, sequence);
    return sequence;
  }

  async close(): Promise<void> {
    await this.batcher.idle();
    await Promise.all([this.networks.close(), this.logMel.close()]);
  }

  /** One run of the encoder on the partial window and one decoder step, or neither if there is no choice. */
  private async detectLanguage(active: ActiveRequest, request: RecognitionRequest): Promise<LineText> {
    const allowed = this.allowedLanguages(request);
    if (allowed.length === 1) return { text: '', language: allowed[0], confidence: 1 };
    // A prompt would pull the answer toward its own language.
    const heard = await this.decode(active, { ...request, prompt: undefined }, this.windows.partial);
    const { language, probability } = likeliestLanguage(heard.languageShares!, request.languageHint);
    return { text: '', language, confidence: probability };
  }

  private async languagesOf(
    active: ActiveRequest,
    audio: EncodedAudio,
    request: RecognitionRequest,
  ): Promise<LanguageShares> {
    const sequence = new Sequence(audio, {
      spec: this.networks.graphs.spec,
      languages: this.allowedLanguages(request),
      languageOnly: true,
      task: 'transcribe',
      prompt: [],
      guessTokens: 0,
    });
    await this.batcher.decode(active, sequence);
    return sequence.languageShares!;
  }

  private async punctuate(
    active: ActiveRequest,
    audio: EncodedAudio,
    tokens: readonly DecodedToken[],
    speech: SpeechSpans | undefined,
  ): Promise<DecodedToken[]> {
    const marking = new ChineseMarks(audio, this.networks.graphs.spec, this.vocabulary, tokens, speech);
    if (!marking.ending) await this.batcher.decode(active, marking);
    return marking.tokens;
  }

  private allowedLanguages({ language, languages }: RecognitionRequest): readonly string[] {
    const known = this.info.capabilities.languages;
    const asked = language && language !== 'auto' ? [language] : languages?.length ? languages : known;
    const allowed = asked.filter((code) => known.includes(code));
    if (allowed.length > 0) return allowed;
    throw new SaywireError(
      'unknown_language',
      `This model does not know ${asked.join(' or ')}. Choose another language or model.`,
    );
  }
}
