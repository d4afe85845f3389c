import {
  clockTime,
  textOf,
  toTranscript,
  type Meeting,
  type MeetingFormat,
  type MeetingLine,
  type MeetingSummary,
} from '@saywire/protocol';
import { formatTranscript } from '../formats/format-transcript.js';
import { labelOf, toTurns } from '../formats/speaker-formats.js';

export interface WholeMeeting extends Pick<Meeting, 'title' | 'createdAt' | 'duration'> {
  lines: readonly MeetingLine[];
  summary: MeetingSummary | null;
}

const EXTENSIONS: Record<MeetingFormat, string> = {
  text: 'txt',
  markdown: 'md',
  srt: 'srt',
  vtt: 'vtt',
  json: 'json',
};
/** At four bytes each, they still fit a file system's 255. */
const FILE_NAME_CHARS = 60;

/** On one line, with a backslash before whatever could begin a block, a tag, a link or an emphasis. */
const asText = (text: string): string =>
  text
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim()
    .replace(/[\\`*_[\]<>#|~&$@]|^[-+=]|(?<=^\d+)[.)]|:(?=\/\/)|(?<=www)\./gi, '\\$&');

function summaryBlocks({ text, actions }: MeetingSummary, lines: readonly MeetingLine[]): string[] {
  const starts = new Map(lines.map((line) => [line.id, line.start]));
  const items = actions.map(({ text, owner, lineIds }) => {
    const times = lineIds.map((id) => clockTime(starts.get(id) ?? 0)).join(', ');
    return `- [ ] ${owner ? `${asText(owner)}: ` : ''}${asText(text)} (${times})`;
  });
  const paragraphs = text.split('\n').map(asText).filter(Boolean);
  return ['## Summary', ...paragraphs, ...(items.length > 0 ? ['## Action items', items.join('\n')] : [])];
}

function toMarkdown({ title, createdAt, duration, lines, summary }: WholeMeeting): string {
  const turns = toTurns(lines).map((turn) => {
    const { speaker, start } = turn[0]!;
    const name = speaker ? `**${asText(labelOf(speaker))}** ` : '';
    return `${name}(${clockTime(start)}) ${asText(textOf(turn))}`;
  });
  const blocks = [
    `# ${asText(title)}`,
    `${createdAt.slice(0, 10)} · ${clockTime(duration)}`,
    ...(summary ? summaryBlocks(summary, lines) : []),
    '## Transcript',
    ...turns,
  ];
  return `${blocks.join('\n\n')}\n`;
}

/** Each line's translation takes the place of its text. Lines that have none are left out. */
export const inEnglish = (lines: readonly MeetingLine[]): MeetingLine[] =>
  lines.flatMap(({ translation, words, ...line }) =>
    translation ? { ...line, text: translation, language: 'en' } : [],
  );

/** The contents of a file in that format. Markdown and JSON hold the summary too. */
export function formatMeeting(meeting: WholeMeeting, format: MeetingFormat): string {
  if (format === 'markdown') return toMarkdown(meeting);
  const { title, createdAt, summary, lines, duration } = meeting;
  const transcript = { title, createdAt, summary, ...toTranscript(lines, duration) };
  return formatTranscript(transcript, format);
}

/** A name that is safe on every file system, and that shows its real extension. */
export function meetingFileName(title: string, format: MeetingFormat): string {
  const plain = title.replace(/[\s\p{Cc}\p{Cs}\p{Bidi_Control}<>:"/\\|?*%]+/gu, ' ');
  const name = [...plain]
    .slice(0, FILE_NAME_CHARS)
    .join('')
    .replace(/^[-. ]+|[. ]+$/g, '');
  const isReserved = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(name);
  return `${isReserved ? `Meeting ${name}` : name || 'Meeting'}.${EXTENSIONS[format]}`;
}
