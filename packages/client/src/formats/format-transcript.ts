import { SaywireError, type Transcript } from '@saywire/protocol';
import { toCues } from './cues.js';
import { labelOf, showsSpeakers, toDialogue, toRttm } from './speaker-formats.js';

export const TRANSCRIPT_FORMATS = ['text', 'json', 'srt', 'vtt', 'rttm'] as const;
export type TranscriptFormat = (typeof TRANSCRIPT_FORMATS)[number];

const WORD_JOINER = '\u2060';

const escapeVtt = (text: string): string =>
  text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');

/**
 * SRT has no escapes: many players show `&lt;` as it stands, yet obey `<i>` and `{\an8}`.
 * An invisible character keeps such text from being read as a tag or as a cue's times.
 */
const escapeSrt = (text: string): string => text.replace(/<(?=\S)|\{(?=\S)|--(?=>)/g, `$&${WORD_JOINER}`);

function timestamp(ms: number, separator: string): string {
  const pad = (value: number, digits = 2): string => String(Math.floor(value)).padStart(digits, '0');
  const clock = [ms / 3_600_000, (ms / 60_000) % 60, (ms / 1000) % 60].map((part) => pad(part)).join(':');
  return clock + separator + pad(ms % 1000, 3);
}

const SRT = { separator: ',', escape: escapeSrt, voice: (label: string) => `${label}: ` };
const VTT = { separator: '.', escape: escapeVtt, voice: (label: string) => `<v ${label}>` };

function cueBlocks(transcript: Transcript, { separator, escape, voice }: typeof SRT): string[] {
  const labelled = showsSpeakers(transcript);
  const cues = transcript.lines.flatMap((line) => {
    const prefix = labelled && line.speaker ? voice(escape(labelOf(line.speaker))) : '';
    return toCues([line]).map((cue) => ({ ...cue, prefix }));
  });
  let endMs = 0;
  return cues.map((cue) => {
    // Players drop a cue that is empty in time, and stack ones that overlap.
    const startMs = Math.max(endMs, Math.round(cue.start * 1000));
    endMs = Math.max(startMs + 1, Math.round(cue.end * 1000));
    const times = `${timestamp(startMs, separator)} --> ${timestamp(endMs, separator)}`;
    return `${times}\n${cue.prefix}${cue.rows.map(escape).join('\n')}\n`;
  });
}

/** The contents of a file in that format. It ends in a newline, unless it is empty. */
export function formatTranscript(
  transcript: Transcript & { file?: string },
  format: TranscriptFormat,
): string {
  switch (format) {
    case 'text':
      if (showsSpeakers(transcript) && (transcript.mode ?? 'raw') === 'raw')
        return toDialogue(transcript.lines);
      return transcript.text && `${transcript.text}\n`;
    case 'json':
      return `${JSON.stringify(transcript)}\n`;
    case 'srt':
      return cueBlocks(transcript, SRT)
        .map((block, index) => `${index + 1}\n${block}`)
        .join('\n');
    case 'vtt':
      return ['WEBVTT\n', ...cueBlocks(transcript, VTT)].join('\n');
    case 'rttm':
      return toRttm(transcript);
    default:
      throw new SaywireError(
        'unsupported_option',
        `The format must be one of ${TRANSCRIPT_FORMATS.join(', ')}.`,
      );
  }
}
