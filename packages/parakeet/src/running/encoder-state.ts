// The encoder attends both ways, so in principle new audio changes every frame. But a frame changes little once it
// has seen what follows it, and the lower a block, the less of that it needs. So each block keeps what it worked
// out, and a pass redoes only the new frames and the last few old ones. All before those are frozen.
import type { ActiveRequest } from '@saywire/engine/toolkit';
import type { Activations } from '@saywire/graphs';
import type { ModelSpec } from '../checkpoint/model-spec.js';
import { HISTORY_FRAMES } from '../graphs/attention-graph.js';
import type { Features } from './features.js';
import { FrameBuffer } from './frame-buffer.js';
import type { StepBatcher } from './step-batcher.js';

/**
 * How many old frames the first and the last block redo; those between lie on a straight line. This is as close to
 * the whole line's result as 2 s in every block, for two thirds of the work. With less, the error grows quickly.
 */
const REDONE_FRAMES = { first: 4, last: 25 };

const PARTS = ['hidden', 'queries', 'keys', 'values', 'gated'] as const;
type Block = Record<(typeof PARTS)[number], FrameBuffer>;

export class EncoderState {
  /** How many frames have been through every block. */
  frames = 0;
  private readonly blocks: Block[];

  constructor(private readonly spec: ModelSpec) {
    const block = (): Block =>
      Object.fromEntries(PARTS.map((part) => [part, new FrameBuffer(spec.width)])) as Block;
    this.blocks = Array.from({ length: spec.layers }, block);
  }

  get bytes(): number {
    return this.blocks.flatMap((block) => Object.values(block)).reduce((sum, { bytes }) => sum + bytes, 0);
  }

  /** The first frame that the next pass will give again, once `frames` have been encoded. */
  firstUnfrozen(frames = this.frames, block = this.spec.layers - 1): number {
    const { first, last } = REDONE_FRAMES;
    return Math.max(0, frames - Math.round(first + ((last - first) * block) / (this.spec.layers - 1)));
  }

  /**
   * Encodes up to frame `end`, and gives the frames from `firstUnfrozen()` on. A pass that is cancelled has only
   * improved some unfrozen frames, so the state stays whole. Without `keep`, it is of no use afterwards.
   */
  async advance(
    steps: StepBatcher,
    active: ActiveRequest,
    features: Features,
    end: number,
    keep: boolean,
  ): Promise<Activations> {
    const { networks } = steps;
    const reach = this.spec.kernelFrames >> 1;
    let from = this.firstUnfrozen(this.frames, 0);
    let output = await steps.stage(active, 0, end - from, async () => ({
      rows: end - from,
      hidden: await networks.subsample(features, from, end),
    }));
    for (const [index, block] of this.blocks.entries()) {
      block.hidden.write(from, output.next);
      for (const part of ['queries', 'keys', 'values'] as const) block[part].write(from, output[part]);
      from = this.firstUnfrozen(this.frames, index);
      const seen = (part: FrameBuffer): Activations => part.view(Math.max(0, from - HISTORY_FRAMES), end);
      output = await steps.stage(active, index + 1, end - from, async () => ({
        rows: end - from,
        hidden: block.hidden.view(from, end),
        attended: await networks.attend(
          index,
          block.queries.view(from, end),
          seen(block.keys),
          seen(block.values),
        ),
        earlier: from > 0 ? block.gated.view(Math.max(0, from - reach), from) : undefined,
      }));
      block.gated.write(from, output.gated);
      if (!keep) for (const part of PARTS) block[part].keep(end, end);
    }
    this.frames = end;
    for (const [index, block] of this.blocks.entries()) {
      const next = this.firstUnfrozen(end, index);
      const back = { hidden: 0, queries: 0, keys: HISTORY_FRAMES, values: HISTORY_FRAMES, gated: reach };
      for (const part of PARTS) block[part].keep(next - back[part], end);
    }
    return output.next;
  }
}
