import type { EngineInfo, Recognition, RecognitionRequest, SpeechEngine } from '@saywire/engine';
import { checkRequest, MIN_SAMPLES, nothingHeard, DEFAULT_CONTROL, StepQueue } from '@saywire/engine/toolkit';
import { loadAddon, readResult, toWaveform, type OfflineRecognizer, type Result } from './addon.js';
import type { ResultReader } from './result-reader.js';

/** A model that hears each request whole. */
export class OfflineEngine implements SpeechEngine {
  private readonly steps = new StepQueue();
  private readonly recognizer: OfflineRecognizer;
  private steered: OfflineRecognizer | undefined;

  constructor(
    readonly info: EngineInfo,
    private readonly configFor: (language?: string) => object,
    private readonly reader: ResultReader,
  ) {
    this.recognizer = new (loadAddon().OfflineRecognizer)(configFor());
  }

  async recognize(request: RecognitionRequest, control = DEFAULT_CONTROL): Promise<Recognition> {
    checkRequest(request, this.info.capabilities);
    if (request.pcm.length < MIN_SAMPLES) return nothingHeard();
    return this.steps.run(control, () => {
      const startedMs = performance.now();
      const result = this.decodeInAllowedLanguage(request);
      return this.reader.read(result, request, performance.now() - startedMs);
    });
  }

  close(): Promise<void> {
    return this.steps.idle();
  }

  /** A line that SenseVoice puts in a language that was not asked for is heard again, in one that was. */
  private decodeInAllowedLanguage(request: RecognitionRequest): Result {
    const { pcm, language, languages = [], languageHint } = request;
    const allowed = language
      ? [language]
      : languages.filter((code) => this.info.capabilities.languages.includes(code));
    const result = this.decode(pcm, this.recognizer);
    const detected = this.reader.namedLanguage(result);
    if (!detected || allowed.length === 0 || allowed.includes(detected)) return result;

    // The language can be changed only by `setConfig`, which also resets how the recognizer makes features, for
    // good. So that is done to a second one, loaded when first needed, and the first makes the streams for both.
    const config = this.configFor(allowed.find((code) => code === languageHint) ?? allowed[0]);
    this.steered ??= new (loadAddon().OfflineRecognizer)(config);
    this.steered.setConfig(config);
    return this.decode(pcm, this.steered);
  }

  private decode(pcm: Int16Array, recognizer: OfflineRecognizer): Result {
    const stream = this.recognizer.createStream();
    stream.acceptWaveform(toWaveform(pcm));
    recognizer.decode(stream);
    return readResult(recognizer, stream);
  }
}
