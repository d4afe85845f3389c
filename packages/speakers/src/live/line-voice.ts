// Follows the voice of one line. It embeds short probes of the speech as it comes, which costs less than
// embedding all of it. A probe that is unlike those before it raises a doubt, and the next one settles it. Only
// then is the place of the change sought, which costs several more runs of the models.
import { secondsToSamples } from '@saywire/protocol';
import { clip, firstOf, lastOf, samplesIn, type Span } from '../spans.js';
import { blend, likeness, type Voice } from '../voice.js';
import { searchChange, segmentChange } from './locate-change.js';
import { takeProbe, type ProbeSource, type Probe } from './probe.js';
import type { Roster } from './roster.js';

const PROBE_SAMPLES = secondsToSamples(1.5);
/** Once two probes have told who it is, this much speech is passed over between the next ones. */
const SKIP_SAMPLES = secondsToSamples(0.75);
/** Less than this tells nothing about a voice. */
const MIN_PROBE_SAMPLES = secondsToSamples(0.4);
/** What is left before a pause is worth a probe of its own from this length on. */
const MIN_TAIL_SAMPLES = secondsToSamples(0.8);

/** Below this share of the stream's steadiness, two stretches of speech may be two people... */
const DOUBTFUL = 0.62;
/** ...and below this, one whole probe is proof enough. */
const CERTAIN = 0.3;
/** Up to this share they may also be two, if each is closest to a different known speaker. */
const DOUBTFUL_AMONG_KNOWN = 0.8;

export interface LineSpeech {
  speech: readonly Span[];
  /** "paused" may go back to "speaking". */
  state: 'speaking' | 'paused' | 'closed';
}

export interface LineVoiceContext extends ProbeSource {
  roster(): Pick<Roster, 'recognise' | 'steadiness' | 'noteLikeness'>;
}

/** The line's first voice ends at `at`. `probes` are what has been heard of the second. */
export interface Change {
  at: number;
  probes: Probe[];
}

export class LineVoice {
  /** The latest probe, if it is unlike the others. */
  private doubt: Probe | undefined;

  constructor(
    private readonly context: LineVoiceContext,
    private probes: Probe[] = [],
  ) {}

  get voice(): Voice | undefined {
    return this.probes.length > 0 ? blend(this.probes) : undefined;
  }

  /** Whether `step` has anything to do. */
  hasWork(line: LineSpeech): boolean {
    return this.nextSpans(line) !== undefined || (this.doubt !== undefined && line.state === 'closed');
  }

  /** Embeds one more probe, and gives the change of speaker that it shows, if any. */
  async step(line: LineSpeech): Promise<Change | undefined> {
    const { doubt } = this;
    const spans = this.nextSpans(line);
    const probe = spans && (await takeProbe(this.context, spans));
    if (probe && !doubt && this.probes.length > 0)
      this.context.roster().noteLikeness(likeness(this.reference, probe));
    this.doubt = undefined;
    const heard = [doubt, probe].filter((each) => each !== undefined);
    if (this.probes.length > 0 && this.differs(heard.at(-1)!)) {
      const isProof = heard.length > 1 || this.isProof(heard[0]!);
      if (probe && !isProof) return void (this.doubt = probe);
      const change = await this.locate(line.speech, heard, isProof);
      if (change) return change;
    } else if (doubt) {
      // The first voice is back, but someone may have got a few words in.
      const change = await this.locate(line.speech, [doubt], false);
      if (change) return change;
    }
    this.probes.push(...heard);
    return undefined;
  }

  /** The latest probe may already hold some of a new voice. */
  private get reference(): Voice {
    return blend(this.probes.length > 1 ? this.probes.slice(0, -1) : this.probes);
  }

  private nextSpans({ speech, state }: LineSpeech): Span[] | undefined {
    const unheard = clip(speech, (this.doubt ?? this.probes.at(-1))?.to ?? -Infinity);
    const stride = PROBE_SAMPLES + (this.probes.length < 2 || this.doubt ? 0 : SKIP_SAMPLES);
    if (samplesIn(unheard) >= stride) return lastOf(firstOf(unheard, stride), PROBE_SAMPLES);
    const least = this.probes.length > 0 ? MIN_TAIL_SAMPLES : MIN_PROBE_SAMPLES;
    return state !== 'speaking' && samplesIn(unheard) >= least ? lastOf(unheard, PROBE_SAMPLES) : undefined;
  }

  private areKnownApart(a: Voice, b: Voice): boolean {
    const [first, second] = [a, b].map((voice) => this.context.roster().recognise(voice)?.id);
    return first !== undefined && second !== undefined && first !== second;
  }

  private differs(probe: Probe, from = this.reference): boolean {
    const score = likeness(from, probe) / this.context.roster().steadiness;
    return score < DOUBTFUL || (score < DOUBTFUL_AMONG_KNOWN && this.areKnownApart(from, probe));
  }

  private isProof(probe: Probe): boolean {
    const isWhole = secondsToSamples(probe.seconds) >= PROBE_SAMPLES;
    const { reference } = this;
    const score = likeness(reference, probe) / this.context.roster().steadiness;
    return (isWhole && score < CERTAIN) || this.areKnownApart(reference, probe);
  }

  /** Without proof from the probes, the line is split only if the segmentation model hears the change too. */
  private async locate(
    speech: readonly Span[],
    heard: Probe[],
    isProof: boolean,
  ): Promise<Change | undefined> {
    const { context, probes, reference } = this;
    const at = isProof
      ? await searchChange(context, speech, [...probes.slice(-2), ...heard], reference)
      : await segmentChange(context, speech, probes.at(-1)!.from, heard.at(-1)!.to);
    if (at === undefined) return undefined;
    const before = lastOf(clip(speech, -Infinity, at), PROBE_SAMPLES);
    const after = firstOf(clip(speech, at), PROBE_SAMPLES);
    if (Math.min(samplesIn(before), samplesIn(after)) < MIN_PROBE_SAMPLES) return undefined;

    const kept = probes.filter(({ to }) => to <= at);
    if (kept.length === 0) kept.push(await takeProbe(context, before));
    const next = heard.filter(({ from }) => from >= at);
    if (next.length === 0) next.push(await takeProbe(context, after));
    if (!this.differs(next.at(-1)!, blend(kept))) return undefined;
    this.probes = kept;
    return { at, probes: next };
  }
}
