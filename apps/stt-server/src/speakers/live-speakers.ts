import { SaywireError, secondsToSamples, type Line, type Speaker } from '@saywire/protocol';
import {
  LineVoice,
  Roster,
  toKnownVoices,
  type Change,
  type LineSpeech,
  type VoiceModels,
} from '@saywire/speakers';
import { splitSegment, type OpenSegment, type Segment } from '../lines/segmenter.js';
import { GRACE_MS, LabelWaitPolicy } from './label-wait-policy.js';
import type { SpeakerPool } from './speaker-pool.js';
import type { SpeakerHost, SpeakerOptions, StreamSpeakers } from './stream-speakers.js';

/** A pause this long may end the line, so what came before it is heard at once. */
const PAUSE_SAMPLES = secondsToSamples(0.25);
/** A line that completes with this much of its voice known is not listened to any further. */
const ENOUGH_SECONDS = 2.5;
/** On an overloaded server, completed lines that are this far back stay as they are, and their audio is freed. */
const MAX_BACKLOG_SAMPLES = secondsToSamples(60);

interface FollowedLine {
  segment: Segment;
  state: LineSpeech['state'];
  voice: LineVoice;
  /** It began at a change of voice. */
  interrupts: boolean;
  /** Nothing more is to be learnt: the models failed on it, or it ends at a change of speaker. */
  exhausted?: boolean;
  grace?: NodeJS.Timeout;
  /** It completed before its voice was known. */
  completed?: Pick<Line, 'id' | 'speaker'>;
}

const speechOf = ({ segment, state }: FollowedLine): LineSpeech => ({ speech: segment.speech, state });
const hasWork = (line: FollowedLine): boolean => !line.exhausted && line.voice.hasWork(speechOf(line));

/** Labels a live stream's lines. It listens to them in order, one probe at a time, while they are still open. */
export class LiveSpeakers implements StreamSpeakers {
  private lines: FollowedLine[] = [];
  private readonly waitPolicy: LabelWaitPolicy;
  private loaded: { models: VoiceModels; roster: Roster } | undefined;
  private listeningTo: FollowedLine | undefined;
  private ended = false;

  constructor(
    pool: SpeakerPool,
    private readonly options: SpeakerOptions,
    private readonly host: SpeakerHost,
  ) {
    this.waitPolicy = new LabelWaitPolicy(
      options.speakers === true,
      secondsToSamples(options.resume?.offset ?? 0),
    );
    this.load(pool).catch((cause: unknown) => {
      const error = SaywireError.from(cause);
      if (options.speakers || error.code === 'voiceprint_mismatch') return host.fail(error);
      this.end();
      host.onChange();
    });
  }

  get neededFrom(): number {
    return this.lines[0]?.segment.start ?? Infinity;
  }

  hear(end: number): void {
    this.waitPolicy.hear(end, performance.now());
    while (this.lines[0]?.completed && end - this.lines[0].segment.end > MAX_BACKLOG_SAMPLES)
      this.lines.shift();
  }

  follow(segment: Segment | OpenSegment): void {
    if (this.ended) return;
    let line = this.find(segment.start);
    if (!line) this.lines.push((line = this.create(segment)));
    line.segment = segment;
    if ('pauseSamples' in segment) line.state = segment.pauseSamples >= PAUSE_SAMPLES ? 'paused' : 'speaking';
    else this.close(line);
    this.wake();
  }

  guess(lineStart: number): Speaker | null {
    const voice = this.find(lineStart)?.voice.voice;
    return (voice && this.loaded?.roster.recognise(voice)) ?? null;
  }

  holds(start: number): boolean {
    const line = this.find(start);
    if (!line || this.isHeard(line)) return false;
    return this.waitPolicy.waits({ start, inGrace: line.grace !== undefined }, this.host.isReleased());
  }

  label(lineStart: number, { id, text }: Line): Speaker | null {
    const line = this.find(lineStart);
    if (!line) return null;
    if (text && !this.isHeard(line) && (line.voice.voice?.seconds ?? 0) < ENOUGH_SECONDS) {
      line.completed = { id, speaker: this.guess(lineStart) };
      return line.completed.speaker;
    }
    this.drop(line);
    // A cough or a door is nobody.
    return text ? this.learn(line, id) : null;
  }

  finish(): boolean {
    return !this.options.speakers || this.lines.length === 0;
  }

  end(): void {
    this.ended = true;
    for (const line of this.lines.splice(0)) clearTimeout(line.grace);
  }

  private async load(pool: SpeakerPool): Promise<void> {
    const info = await pool.started;
    const { voiceprints = [], speakerCount, resume } = this.options;
    const known = toKnownVoices(voiceprints, info);
    this.loaded = {
      roster: new Roster({ ...info, known, maxSpeakers: speakerCount, state: resume?.speakers }),
      models: {
        info,
        embed: (pcm) => pool.run('live', 'embed', pcm),
        segment: (pcm) => pool.run('live', 'segment', pcm.slice()),
      },
    };
    this.wake();
  }

  private find(start: number): FollowedLine | undefined {
    return this.lines.findLast((line) => line.segment.start === start);
  }

  private create(segment: Segment, change?: Change): FollowedLine {
    const context = {
      models: () => this.loaded!.models,
      roster: () => this.loaded!.roster,
      read: (from: number, to: number): Int16Array => {
        if (this.lines.includes(line)) return this.host.read(from, to);
        throw new SaywireError('cancelled', 'The line has completed.');
      },
    };
    const line: FollowedLine = {
      segment,
      state: 'speaking',
      interrupts: change !== undefined,
      voice: new LineVoice(context, change?.probes),
    };
    return line;
  }

  private close(line: FollowedLine): void {
    if (line.state === 'closed') return;
    line.state = 'closed';
    this.waitPolicy.closed(line.segment.end);
    line.grace = setTimeout(() => {
      line.grace = undefined;
      this.host.onChange();
    }, GRACE_MS);
  }

  private drop(line: FollowedLine): void {
    clearTimeout(line.grace);
    this.lines = this.lines.filter((other) => other !== line);
  }

  private isHeard(line: FollowedLine): boolean {
    return line.state === 'closed' && line !== this.listeningTo && !hasWork(line);
  }

  /**
   * A failure of the models costs only a label, and `listen` goes on. Any other may have come halfway through
   * splitting or completing a line. The stream then ends, because going on could lose that line's words unnoticed.
   */
  private wake(): void {
    this.listen().catch((error: unknown) => this.host.fail(SaywireError.from(error)));
  }

  private async listen(): Promise<void> {
    if (this.listeningTo || !this.loaded) return;
    for (let line; (line = this.lines.find(hasWork));) {
      this.listeningTo = line;
      const change = await line.voice.step(speechOf(line)).catch(() => void (line.exhausted = true));
      this.listeningTo = undefined;
      if (this.lines.includes(line)) this.moveOn(line, change);
      // A call above, such as a split, may have set the next step going already.
      this.host.onChange();
      if (this.listeningTo) return;
    }
  }

  private moveOn(line: FollowedLine, change: Change | undefined): void {
    if (!line.completed) return change && this.split(line, change);
    if (!change && hasWork(line) && (line.voice.voice?.seconds ?? 0) < ENOUGH_SECONDS) return;
    this.drop(line);
    const { id, speaker: shown } = line.completed;
    const speaker = this.learn(line, id);
    if (speaker && speaker !== shown) this.host.send({ type: 'speakers.revised', lines: { [id]: speaker } });
  }

  private split(line: FollowedLine, change: Change): void {
    const [head, tail] = splitSegment(line.segment, change.at);
    // The line was cut for its length meanwhile, and the change is no longer in it.
    if (head.speech.length === 0 || tail.speech.length === 0) return;
    const next = this.create(tail, change);
    if (line.state === 'closed') this.close(next);
    line.segment = head;
    line.exhausted = true;
    this.lines.splice(this.lines.indexOf(line) + 1, 0, next);
    this.host.split(head.start, change.at);
  }

  private learn({ voice: { voice }, interrupts }: FollowedLine, id: string): Speaker | null {
    if (!voice || !this.loaded) return null;
    const { roster } = this.loaded;
    const speaker = roster.add(id, voice, interrupts);
    const [state, lines] = [roster.takeState(), roster.takeRevision()];
    // Before the line, so that a client never holds a label that its state lacks.
    if (state) this.host.send({ type: 'speakers.state', state });
    if (Object.keys(lines).length > 0) this.host.send({ type: 'speakers.revised', lines });
    return speaker;
  }
}
