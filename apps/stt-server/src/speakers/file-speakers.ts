import {
  LIMITS,
  samplesToSeconds,
  SaywireError,
  secondsToSamples,
  type SpeakerTurn,
} from '@saywire/protocol';
import {
  stepSamples,
  toKnownVoices,
  type AnalysedWindow,
  type KnownVoice,
  type SpeakerModelInfo,
} from '@saywire/speakers';
import type { SpeakerPool } from './speaker-pool.js';
import type { SpeakerHost, SpeakerOptions, StreamSpeakers } from './stream-speakers.js';

/** Past this much audio that no window has taken, the sender is made to wait. */
const MAX_UNHEARD_SAMPLES = secondsToSamples(60);

/**
 * Finds a file's speakers. Windows are analysed as the audio passes, which keeps only their frames and voices,
 * and all are clustered at the end. If the models fail, the words still arrive, with a warning.
 */
export class FileSpeakers implements StreamSpeakers {
  private readonly start: number;
  private audioEnd: number;
  private nextWindow: number;
  private readonly windows: AnalysedWindow[] = [];
  private windowCount = 0;
  private underWay = 0;
  private loaded: { info: SpeakerModelInfo; known: KnownVoice[] } | undefined;
  private state: 'hearing' | 'stopped' | 'clustering' | 'over' = 'hearing';
  private result: { turns: SpeakerTurn[]; warning?: string } | undefined;

  constructor(
    private readonly pool: SpeakerPool,
    private readonly options: SpeakerOptions,
    private readonly host: SpeakerHost,
  ) {
    this.start = this.audioEnd = this.nextWindow = secondsToSamples(options.resume?.offset ?? 0);
    pool.started
      .then((info) => {
        this.loaded = { info, known: toKnownVoices(options.voiceprints ?? [], info) };
        this.advance();
        host.onChange();
      })
      .catch((error: unknown) => host.fail(SaywireError.from(error)));
  }

  get neededFrom(): number {
    return this.state === 'over' ? Infinity : this.nextWindow;
  }

  get isFull(): boolean {
    return this.audioEnd - this.neededFrom > MAX_UNHEARD_SAMPLES;
  }

  hear(end: number): void {
    this.audioEnd = end;
    if (samplesToSeconds(end - this.start) <= LIMITS.speakerFileSeconds) return this.advance();
    this.giveUp(`The recording is over ${LIMITS.speakerFileSeconds / 3600} hours long. Split it.`);
  }

  finish(): boolean {
    if (this.state === 'hearing') this.state = 'stopped';
    this.advance();
    if (this.result) this.host.send({ type: 'speakers.turns', ...this.result });
    return this.result !== undefined;
  }

  end(): void {
    this.state = 'over';
    this.windows.length = 0;
  }

  private hasWindow(info: SpeakerModelInfo): boolean {
    if (this.state === 'hearing') return this.nextWindow + info.windowSamples <= this.audioEnd;
    const covered =
      this.windowCount === 0 ? this.start : this.nextWindow - stepSamples(info) + info.windowSamples;
    return this.state === 'stopped' && covered < this.audioEnd;
  }

  private advance(): void {
    if (!this.loaded) return;
    const { info, known } = this.loaded;
    // More than the children can take, so that none waits for a round trip and the pool sees the need to grow.
    while (this.underWay <= this.pool.maxChildren + 1 && this.hasWindow(info)) {
      const index = this.windowCount++;
      const end = Math.min(this.audioEnd, this.nextWindow + info.windowSamples);
      const pcm = this.host.read(this.nextWindow, end).slice();
      this.nextWindow += stepSamples(info);
      this.whenAnswered(
        this.pool.run('file', 'analyseWindow', pcm),
        (window) => (this.windows[index] = window),
      );
    }
    if (this.state !== 'stopped' || this.underWay > 0) return;
    this.state = 'clustering';
    const { windows, start, audioEnd: end } = this;
    const input = { windows, info, known, start, end, count: this.options.speakerCount };
    this.whenAnswered(this.pool.run('file', 'findTurns', input), (turns) => {
      const from = Math.round(samplesToSeconds(start));
      const warning = `The connection broke, so speakers are known only from second ${from}. Send the file again.`;
      this.result = start > 0 ? { turns, warning } : { turns };
    });
  }

  /** A failed call costs only the speakers. A throw after it is a fault in the stream, which then cannot go on. */
  private whenAnswered<Reply>(call: Promise<Reply>, onReply: (reply: Reply) => void): void {
    this.underWay++;
    call
      .then(
        (reply) => this.state !== 'over' && onReply(reply),
        (error: SaywireError) => this.giveUp(error.message),
      )
      .then(() => {
        this.underWay--;
        this.advance();
        this.host.onChange();
      })
      .catch((error: unknown) => this.host.fail(SaywireError.from(error)));
  }

  private giveUp(reason: string): void {
    this.result ??= { turns: [], warning: `The speakers could not be found. ${reason}` };
    this.end();
  }
}
