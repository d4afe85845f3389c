import type { BadAudioReason } from './errors.js';

/** These state their length exactly. Others estimate it, or count pauses and video in it. */
const EXACT_LENGTH = new Set(['aiff', 'au', 'caf', 'flac', 'mp3', 'wv', 'ape', 'tta']);
/** An MP3's stated length includes the encoder's padding. */
const LENGTH_TOLERANCE_SECONDS = 0.3;

const LOG_LINE = /^((?:\[[^\]]* @ [^\]]*\] )*)\[(info|warning|error|fatal)\] (.*)/;

/** What ffmpeg's log says about a file. Reading it saves a second process to probe the file first. */
export class FfmpegReport {
  private format: string | undefined;
  private seconds: number | undefined;
  private isEstimate = false;
  private hasAudio = false;
  private endedEarly = false;
  private lacksDecoder = false;
  private recognised = false;
  private refused = false;

  constructor(private readonly onDuration?: (seconds: number) => void) {}

  read(line: string): void {
    const [, source, level, text = ''] = LOG_LINE.exec(line) ?? [];
    if (level === 'info') this.readDescription(text);
    else if (level) this.readComplaint(text, Boolean(source));
  }

  /** The file's own tags are printed here too, but indented further than these lines. */
  private readDescription(text: string): void {
    this.format ??= /^Input #0, (\w+)/.exec(text)?.[1];
    this.hasAudio ||= /^ {2,4}Stream #0:\d+\S*: Audio:/.test(text);
    const time = /^ {2}Duration: (\d+):(\d+):([\d.]+)/.exec(text);
    if (!time || this.seconds !== undefined) return;
    this.seconds = Number(time[1]) * 3600 + Number(time[2]) * 60 + Number(time[3]);
    this.onDuration?.(this.seconds);
  }

  private readComplaint(text: string, fromReader: boolean): void {
    this.isEstimate ||= text.startsWith('Estimating duration from bitrate');
    this.endedEarly ||= /partial file$|^File ended prematurely|^Read error/.test(text);
    this.lacksDecoder ||= /^Decoder .* not found|no decoder found/.test(text);
    this.refused ||= /not on whitelist|detected only with low score/.test(text);
    this.recognised ||= /End of file$/.test(text) || (fromReader && !text.startsWith('Error opening input'));
  }

  isTruncated(decodedSeconds: number): boolean {
    // A browser's recording states no length and may stop anywhere.
    if (this.seconds === undefined || this.isEstimate) return false;
    const missingSeconds = this.seconds - decodedSeconds;
    if (EXACT_LENGTH.has(this.format ?? '')) return missingSeconds > LENGTH_TOLERANCE_SECONDS;
    return this.endedEarly && missingSeconds > LENGTH_TOLERANCE_SECONDS;
  }

  whyNoAudio(): BadAudioReason {
    if (this.refused) return 'unknown';
    if (!this.format) return this.recognised ? 'unreadable' : 'unknown';
    if (!this.hasAudio) return 'noTrack';
    return this.lacksDecoder ? 'codec' : 'unreadable';
  }
}
