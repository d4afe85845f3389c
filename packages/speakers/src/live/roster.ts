import { LIMITS, type Speaker, type SpeakerRevision, type SpeakerState } from '@saywire/protocol';
import { nameVoices, type KnownVoice } from '../naming.js';
import { steadiness } from '../steadiness.js';
import { blend, decodeVector, encodeVector, idFor, likeness, type Voice } from '../voice.js';

// Likenesses to a speaker are shares of the stream's steadiness.
/** A line this like a speaker is theirs, and adds to what is known of their voice. */
const SAME_SPEAKER = 0.55;
/** From here a line goes to the nearest speaker and teaches nothing: people put on voices. 1 stranger in 100 gets here. */
const PROBABLY_SAME = 0.42;
/** Uncertain lines that are this like each other are one voice, and a new speaker if that is less like any known. */
const POOLED_TOGETHER = 0.7;
const POOLED_APART = 0.45;
/** Two speakers that have grown this alike were one all along. */
const MERGE = 0.6;
/** The speech that it takes to found a speaker. The first cannot be a double of another, and needs less. */
const FOUNDING_SECONDS = { first: 1.2, named: 1.2, later: 2.2 };
/** Shorter lines say too little to be added up into a speaker. */
const MIN_POOLED_SECONDS = 1;
const POOLED_FOUNDING_SECONDS = 3;
/** A label changes only for a speaker who fits this much better, so that it does not flicker. */
const REVISION_MARGIN = 0.1;
const REVISABLE_LINES = 50;
const STEADINESS_PAIRS = 100;
/** In noise, the measure would fall so low that everyone was alike. */
const MIN_STEADINESS = 0.6;
/** The client's copy of a voice is renewed each time its speech has grown by this factor. */
const STATE_GROWTH = 1.3;

interface Member {
  speaker: Speaker;
  voice: Voice;
  /** Has lines on an earlier connection, which cannot be relabelled from here. */
  restored: boolean;
  sharedSeconds: number;
}

interface LabelledLine {
  id: string;
  voice: Voice;
  member: Member | undefined;
  /** It is part of its speaker's voice. */
  isSure: boolean;
  /** The speaker that it was heard to interrupt, and so is given to only on strong evidence. */
  unlike: Member | undefined;
}

export interface RosterOptions {
  model: string;
  dimensions: number;
  maxSpeakers?: number | undefined;
  known?: readonly KnownVoice[];
  state?: SpeakerState | undefined;
}

/** The speakers of one live stream. It learns from each line, and says which earlier labels that has changed. */
export class Roster {
  /** How alike two probes of one voice are on this stream. */
  steadiness = steadiness([]);
  private readonly likenesses: number[] = [];
  private members: Member[];
  private nextIndex: number;
  private readonly recent: LabelledLine[] = [];
  private readonly owners = new Map<string, Member>();
  private revision: SpeakerRevision = {};

  constructor(private readonly options: RosterOptions) {
    const { state, model, dimensions } = options;
    this.nextIndex = state?.nextIndex ?? 0;
    // Another model's vectors mean nothing here. Its speakers keep their indexes, and everyone gets a new one.
    this.members = (state?.model === model ? state.speakers : [])
      .map(({ vector, seconds, ...speaker }) => {
        return {
          speaker,
          voice: { vector: decodeVector(vector), seconds },
          restored: true,
          sharedSeconds: seconds,
        };
      })
      .filter(({ voice }) => voice.vector.length === dimensions);
  }

  /** Takes the likeness of two probes of one line. */
  noteLikeness(score: number): void {
    if (this.likenesses.push(score) > STEADINESS_PAIRS) this.likenesses.shift();
    this.steadiness = Math.max(MIN_STEADINESS, steadiness(this.likenesses));
  }

  /** The speaker that a voice belongs to, among those already known. It learns nothing. */
  recognise(voice: Voice): Speaker | null {
    return this.match(voice)?.speaker ?? null;
  }

  /** Learns from a line, and gives its speaker. `interrupts` means that it began at a change of voice. */
  add(id: string, voice: Voice, interrupts = false): Speaker | null {
    // While only one person has been heard, a change of voice is as likely to be them, putting one on.
    const unlike = interrupts && this.members.length > 1 ? this.recent.at(-1)?.member : undefined;
    const line: LabelledLine = { id, voice, unlike, member: undefined, isSure: false };
    this.recent.push(line);
    if (this.recent.length > REVISABLE_LINES) this.recent.shift();
    const nearest = this.nearest(voice);
    const member = nearest && nearest.score >= SAME_SPEAKER ? nearest.member : undefined;
    line.isSure = member !== undefined;
    if (member) member.voice = blend([member.voice, voice]);
    const changed = member ?? this.found(line);
    this.label(line, changed ?? this.match(voice, unlike));
    if (changed) {
      this.mergeDoubles(changed);
      this.giveNames();
      this.reconsider();
    }
    const { [id]: _own, ...others } = this.revision;
    this.revision = others;
    return line.member?.speaker ?? null;
  }

  /** The labels of earlier lines that have changed since the last call. */
  takeRevision(): SpeakerRevision {
    const { revision } = this;
    this.revision = {};
    return revision;
  }

  /** The state to resume from, if it has changed enough since the last call to be worth sending. */
  takeState(): SpeakerState | undefined {
    if (this.members.every(({ voice, sharedSeconds }) => voice.seconds < sharedSeconds * STATE_GROWTH))
      return;
    const speakers = this.members.map((member) => {
      const seconds = Math.min(LIMITS.streamSeconds, Math.round(member.voice.seconds * 100) / 100);
      member.sharedSeconds = member.voice.seconds;
      return { ...member.speaker, vector: encodeVector(member.voice.vector), seconds };
    });
    return { model: this.options.model, nextIndex: this.nextIndex, speakers };
  }

  private get isFull(): boolean {
    return this.members.length >= (this.options.maxSpeakers ?? LIMITS.speakers);
  }

  private nearest(voice: Voice, except?: Member): { member: Member; score: number } | undefined {
    return this.members
      .filter((member) => member !== except)
      .map((member) => ({ member, score: likeness(voice, member.voice) / Math.min(1, this.steadiness) }))
      .sort((a, b) => b.score - a.score)[0];
  }

  private match(voice: Voice, except?: Member): Member | undefined {
    const nearest = this.nearest(voice, except);
    return nearest && (nearest.score >= PROBABLY_SAME || this.isFull) ? nearest.member : undefined;
  }

  /** Makes a speaker from a line that is like nobody, or from several uncertain ones that are like each other. */
  private found(line: LabelledLine): Member | undefined {
    let { voice } = line;
    if (this.isFull || voice.seconds < MIN_POOLED_SECONDS) return undefined;
    let needed = FOUNDING_SECONDS[this.members.length === 0 ? 'first' : 'later'];
    const [print] = nameVoices([voice], this.options.known ?? []);
    const isNamed = print && this.members.every(({ speaker }) => speaker.name !== print.name);
    if (isNamed) needed = FOUNDING_SECONDS.named;
    let founders = [line];
    if (voice.seconds < needed || (this.match(voice, line.unlike) && !isNamed)) {
      founders = this.recent.filter(
        (other) =>
          other === line ||
          (!other.isSure &&
            other.voice.seconds >= MIN_POOLED_SECONDS &&
            likeness(other.voice, voice) >= POOLED_TOGETHER),
      );
      voice = blend(founders.map((founder) => founder.voice));
      if (founders.length < 2 || voice.seconds < POOLED_FOUNDING_SECONDS) return undefined;
      if ((this.nearest(voice)?.score ?? 0) >= POOLED_APART) return undefined;
    }
    for (const founder of founders) founder.isSure = true;
    const member = {
      speaker: { id: idFor(voice), index: this.nextIndex++ },
      voice,
      restored: false,
      sharedSeconds: 0,
    };
    this.members.push(member);
    return member;
  }

  private label(line: LabelledLine, member: Member | undefined): void {
    if (!member) return;
    line.member = member;
    this.owners.set(line.id, member);
    this.revision[line.id] = member.speaker;
  }

  private relabelAll(from: Member, to: Member): void {
    for (const line of this.recent) if (line.member === from) line.member = to;
    for (const [id, owner] of this.owners) {
      if (owner !== from) continue;
      this.owners.set(id, to);
      this.revision[id] = to.speaker;
    }
    to.sharedSeconds = 0;
  }

  private mergeDoubles(changed: Member): void {
    const nearest = this.nearest(changed.voice, changed);
    if (!nearest || nearest.score < MERGE) return;
    const [older, newer] = [changed, nearest.member].sort((a, b) => a.speaker.index - b.speaker.index) as [
      Member,
      Member,
    ];
    if (newer.restored) return;
    older.voice = blend([older.voice, newer.voice]);
    this.members = this.members.filter((member) => member !== newer);
    this.relabelAll(newer, older);
  }

  /** A name, once given, stays. */
  private giveNames(): void {
    const taken = new Set(this.members.map(({ speaker }) => speaker.name));
    const unnamed = this.members.filter(({ speaker }) => speaker.name === undefined);
    const free = (this.options.known ?? []).filter(({ name }) => !taken.has(name));
    for (const [index, name] of nameVoices(
      unnamed.map(({ voice }) => voice),
      free,
    ).entries()) {
      if (!name) continue;
      const member = unnamed[index]!;
      member.speaker = { ...member.speaker, ...name };
      this.relabelAll(member, member);
    }
  }

  private reconsider(): void {
    for (const line of this.recent) {
      const member = this.match(line.voice, line.unlike);
      if (!member || member === line.member) continue;
      const present = line.member ? likeness(line.voice, line.member.voice) : -Infinity;
      if (likeness(line.voice, member.voice) > present + REVISION_MARGIN) this.label(line, member);
    }
  }
}
