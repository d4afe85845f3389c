import { cutAtLastSound, joinClips, shortenPauses, sum } from '@saywire/measure';
import { samplesToSeconds, secondsToSamples } from '@saywire/protocol';
import { cutRecording, joinRecordings, readRecordings, shuffled, type Recording } from '../recordings.js';

const LONG_TAKE_SECONDS = 60;
const SENTENCE_SECONDS = 25;
/** Shorter than any pause that ends a line. */
const SENTENCE_PAUSE_SECONDS = 0.1;
/** Every combination of this many clips is tried, for the one that fills a sentence best. */
const SENTENCE_CHOICES = 10;

export const secondsOf = ({ pcm }: Pick<Recording, 'pcm'>): number => samplesToSeconds(pcm.length);

/** The audio of every case. Each list has a fixed order, and every contender starts at its head. */
export class Material {
  readonly takes: Recording[];
  readonly shortFiles: Recording[];
  private joined: Recording | undefined;
  private cut: Recording[] | undefined;

  private constructor(private readonly all: Recording[]) {
    this.shortFiles = shuffled(all).filter((clip) => secondsOf(clip) < 10);
    this.takes = this.shortFiles.filter((clip) => secondsOf(clip) >= 3 && secondsOf(clip) <= 8);
  }

  static async read(): Promise<Material> {
    return new Material(await readRecordings('librispeech-clean'));
  }

  get longFile(): Recording {
    return (this.joined ??= joinRecordings(this.all));
  }

  /** The takes, released on their last sound. */
  get cutTakes(): Recording[] {
    return (this.cut ??= this.takes.map(cutRecording));
  }

  /** One reader going on with no pause to speak of. Each ends on one of the short takes. */
  sentences(count: number): Recording[] {
    const hurried = (clip: Recording): Recording => ({
      ...clip,
      pcm: shortenPauses(cutAtLastSound(clip.pcm), SENTENCE_PAUSE_SECONDS),
    });
    const samplesOf = (parts: Recording[]): number => sum(parts.map(({ pcm }) => pcm.length));
    return this.takes.slice(0, count).map((last) => {
      const others = this.all.filter((clip) => clip !== last && clip.speaker === last.speaker);
      let choices = [[hurried(last)]];
      for (const clip of others.slice(0, SENTENCE_CHOICES).map(hurried)) {
        const longer = choices.map((parts) => [clip, ...parts]);
        choices = [
          ...choices,
          ...longer.filter((parts) => samplesOf(parts) < secondsToSamples(SENTENCE_SECONDS)),
        ];
      }
      return joinRecordings(choices.toSorted((a, b) => samplesOf(b) - samplesOf(a))[0]!);
    });
  }

  /** Each ends on one of the short takes, so that only the length of what came before differs. */
  longTakes(count: number): Recording[] {
    return this.takes.slice(0, count).map((last) => {
      const parts = [last];
      const before = this.shortFiles.filter((clip) => clip !== last);
      const from = this.all.indexOf(last);
      for (let seconds = secondsOf(last); seconds < LONG_TAKE_SECONDS; seconds += secondsOf(parts[0]!)) {
        parts.unshift(before[(from + parts.length) % before.length]!);
      }
      const audio = parts.map(({ pcm }) => (pcm === last.pcm ? cutAtLastSound(pcm) : pcm));
      return joinRecordings(parts, joinClips(audio));
    });
  }
}
