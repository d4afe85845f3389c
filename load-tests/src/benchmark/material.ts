import { samplesToSeconds } from '@saywire/protocol';
import { cutRecording, joinRecordings, readRecordings, shuffled, type Recording } from '../recordings.js';

const LONG_TAKE_SECONDS = 60;

export const secondsOf = ({ pcm }: Pick<Recording, 'pcm'>): number => samplesToSeconds(pcm.length);

/** The audio of every case. Each list has a fixed order, and every contender starts at its head. */
export class Material {
  readonly takes: Recording[];
  readonly shortFiles: Recording[];
  private joined: Recording | undefined;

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

  cutTakes(count: number): Recording[] {
    return this.takes.slice(0, count).map(cutRecording);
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
      return joinRecordings(parts);
    });
  }
}
