import type { SttLoad } from '@saywire/protocol';
import { FITNESS, type Appraisal } from '../failover/tracked-backend.js';

/** A second of backlog weighs as much as this many more streams on each worker. */
const STREAMS_PER_BACKLOG_SECOND = 4;

/** What an STT server last said of itself, brought up to date with what this gateway has sent there since. */
export class ServerLoad {
  /** This gateway's open streams on it. */
  ownStreams = 0;
  private said: { load: SttLoad; ownStreams: number } | undefined;
  private isLost = false;

  update(load: SttLoad): void {
    this.said = { load, ownStreams: this.ownStreams };
    this.isLost = false;
  }

  lose(): void {
    this.isLost = true;
  }

  appraise(model: string | undefined): Appraisal {
    if (!this.said) return { fitness: this.isLost ? FITNESS.unready : FITNESS.good, load: this.ownStreams };
    const { state, streams, workers, backlogMs, loadedModels, models } = this.said.load;
    const others = Math.max(0, streams - this.said.ownStreams);
    const load =
      (others + this.ownStreams) / Math.max(1, workers) + (backlogMs / 1000) * STREAMS_PER_BACKLOG_SECOND;
    if (this.isLost || state !== 'ready') return { fitness: FITNESS.unready, load };
    const has = (names: string[]): boolean =>
      !model || names.some((name) => name.toLowerCase() === model.toLowerCase());
    return {
      fitness: has(loadedModels) ? FITNESS.good : has(models) ? FITNESS.mustLoad : FITNESS.lacksModel,
      load,
    };
  }
}
