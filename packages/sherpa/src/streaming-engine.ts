import type { EngineInfo, Recognition, RecognitionRequest, SpeechEngine } from '@saywire/engine';
import {
  checkRequest,
  LineStates,
  MIN_SAMPLES,
  nothingHeard,
  DEFAULT_CONTROL,
  StepQueue,
} from '@saywire/engine/toolkit';
import { secondsToSamples } from '@saywire/protocol';
import { readResult, toWaveform, type OnlineRecognizer, type OnlineStream } from './addon.js';
import type { ResultReader } from './result-reader.js';

/** As many as the scheduler remembers for a worker. One that is forgotten is fed again from its start. */
const REMEMBERED_LINES = 64;
/** More urgent work waits for at most this much audio. */
const STEP_SAMPLES = secondsToSamples(1);

/** A model that keeps its state from chunk to chunk, so a line that has grown costs only its new audio. */
export class StreamingEngine implements SpeechEngine {
  private readonly steps = new StepQueue();
  // A stream has no way to be freed. The garbage collector does it, once it is forgotten here.
  private readonly lines = new LineStates(REMEMBERED_LINES, () => this.recognizer.createStream());

  constructor(
    readonly info: EngineInfo,
    private readonly recognizer: OnlineRecognizer,
    private readonly reader: ResultReader,
    private readonly tailSamples: number,
  ) {}

  async recognize(request: RecognitionRequest, control = DEFAULT_CONTROL): Promise<Recognition> {
    const { pcm, lineKey, quality } = request;
    checkRequest(request, this.info.capabilities);
    if (pcm.length < MIN_SAMPLES) return nothingHeard();
    return this.lines.use(lineKey, pcm.length, async (line) => {
      let decodeMs = 0;
      do {
        await this.steps.run(control, () => {
          const fresh = pcm.subarray(line.fedSamples, line.fedSamples + STEP_SAMPLES);
          if (fresh.length > 0) line.state.acceptWaveform(toWaveform(fresh));
          line.fedSamples += fresh.length;
          line.spent = quality === 'final' && line.fedSamples === pcm.length;
          if (line.spent) this.flushTail(line.state);
          const startedMs = performance.now();
          while (this.recognizer.isReady(line.state)) this.recognizer.decode(line.state);
          decodeMs += performance.now() - startedMs;
        });
      } while (line.fedSamples < pcm.length);
      return this.reader.read(readResult(this.recognizer, line.state), request, decodeMs);
    });
  }

  close(): Promise<void> {
    return this.steps.idle();
  }

  private flushTail(stream: OnlineStream): void {
    stream.acceptWaveform(toWaveform(new Int16Array(this.tailSamples)));
    stream.inputFinished();
    // Without this, Paraformer leaves a last short chunk unread.
    stream.setOption('is_final', '1');
  }
}
