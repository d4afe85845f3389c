import type { ActiveRequest } from '@saywire/engine/toolkit';
import type { HotwordSearch } from '../decoding/hotword-search.js';
import { extend, RememberedSteps, type Hypothesis, type Token } from '../decoding/transducer.js';
import { MAX_PASS_FRAMES } from '../graphs/attention-graph.js';
import { EncoderState } from './encoder-state.js';
import { Features, framesIn } from './features.js';
import { FrameBuffer } from './frame-buffer.js';
import type { StepBatcher } from './step-batcher.js';

export interface PassOptions {
  hotwords: HotwordSearch | undefined;
  /** Encodes the line from its start again. */
  afresh?: boolean;
  /** The line may grow. */
  keep?: boolean;
}

interface Progress {
  encoder: EncoderState;
  /** The encoder's last frames. */
  output: FrameBuffer;
  /** The decoding of the frozen frames. */
  frozen: Hypothesis;
  /** Of the last pass. */
  tokenCount: number;
}

/** The model can be blank on a whole clip whose start it heard well. A fresh reading with less than this is set aside. */
const LEAST_TOKEN_SHARE = 0.7;

/** All that a worker remembers of a line. It is only a cache: the audio gives it again. */
export class ModelState {
  /** How many frames there were when the line was last encoded from its start. */
  firstPassFrames = 0;
  private readonly features: Features;
  private progress: Progress | undefined;

  constructor(private readonly steps: StepBatcher) {
    this.features = new Features(steps.networks.spec.melBins);
  }

  get bytes(): number {
    return (
      this.features.bytes + (this.progress ? this.progress.encoder.bytes + this.progress.output.bytes : 0)
    );
  }

  /** The tokens of the whole line. `pcm` begins with the audio of every earlier call. */
  async hear(
    active: ActiveRequest,
    pcm: Int16Array,
    { hotwords, afresh, keep }: PassOptions,
  ): Promise<readonly Token[]> {
    const { steps, features } = this;
    const { spectrum } = steps.networks;
    await steps.features(active, () => features.hear(pcm, spectrum));
    const frames = framesIn(pcm.length);
    if (afresh || !this.progress) {
      // The old state stays until the new one is whole, in case this is cancelled or turns out worse.
      const progress = this.begin();
      const tokens = await this.advance(active, progress, frames, { hotwords, keep });
      this.firstPassFrames = frames;
      if (tokens.length >= LEAST_TOKEN_SHARE * (this.progress?.tokenCount ?? 0)) {
        this.progress = progress;
        return tokens;
      }
    }
    return this.advance(active, this.progress!, frames, { hotwords, keep });
  }

  private async advance(
    active: ActiveRequest,
    progress: Progress,
    frames: number,
    { hotwords, keep = false }: PassOptions,
  ): Promise<readonly Token[]> {
    const { steps, features } = this;
    const { spec } = steps.networks;
    const { encoder, output } = progress;
    do {
      const from = encoder.firstUnfrozen();
      const end = Math.min(frames, from + MAX_PASS_FRAMES);
      output.write(from, await encoder.advance(steps, active, features, end, keep || end < frames));
    } while (encoder.frames < frames);

    const taken = new RememberedSteps(({ tokens, memory, frame }) => {
      const token = tokens.at(-1)?.id ?? spec.blank;
      return steps.decode(active, { token, memory, frame: output.view(frame, frame + 1) });
    });
    const { step } = taken;
    let hypothesis = progress.frozen;
    while (hypothesis.frame < frames) {
      const next = await step(hypothesis);
      const found = await hotwords?.find(hypothesis, next, { spec, frames, step });
      hypothesis = found ?? extend(hypothesis, next, spec);
      taken.reach(hypothesis);
      // The search for a hotword looks ahead, and its choice stands only once all that it saw is frozen.
      if (taken.farthest < encoder.firstUnfrozen()) progress.frozen = hypothesis;
    }
    output.keep(Math.min(progress.frozen.frame, encoder.firstUnfrozen()), frames);
    progress.tokenCount = hypothesis.tokens.length;
    return hypothesis.tokens;
  }

  private begin(): Progress {
    const { networks } = this.steps;
    const { spec } = networks;
    const memory = networks.zeros(2 * spec.decoderLayers * spec.decoderWidth);
    return {
      encoder: new EncoderState(spec),
      output: new FrameBuffer(spec.decoderWidth),
      frozen: { tokens: [], frame: 0, stalls: 0, memory },
      tokenCount: 0,
    };
  }
}
