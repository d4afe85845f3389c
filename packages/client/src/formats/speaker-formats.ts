import { speakerLabel, textOf, type Line, type Speaker, type Transcript } from '@saywire/protocol';

/** On one line, whatever the name holds. */
export const labelOf = (speaker: Speaker): string => speakerLabel(speaker).replace(/[\s\p{Cc}]+/gu, ' ');

/** One unnamed person dictating is not worth a label, unless a file's speakers were asked for. */
export const showsSpeakers = ({ turns, lines }: Transcript): boolean =>
  turns !== undefined || lines.some(({ speaker }) => speaker && (speaker.index > 0 || speaker.name));

/** Runs of lines by one speaker. */
export function toTurns(lines: readonly Line[]): Line[][] {
  const turns: Line[][] = [];
  for (const line of lines) {
    const last = turns.at(-1);
    if (last && last[0]!.speaker?.id === line.speaker?.id) last.push(line);
    else turns.push([line]);
  }
  return turns;
}

/** A line of text for each turn. */
export const toDialogue = (lines: readonly Line[]): string =>
  toTurns(lines)
    .map((turn) => {
      const { speaker } = turn[0]!;
      return `${speaker ? `${labelOf(speaker)}: ` : ''}${textOf(turn)}\n`;
    })
    .join('');

/** Fields are parted by spaces, so they can hold none. */
const toField = (text: string): string => text.replace(/[\s\p{Cc}]+/gu, '_');

/** NIST's RTTM. The recording's id is the name of `file` without its extension. */
export function toRttm({ turns, lines, file = '' }: Transcript & { file?: string }): string {
  const name = file
    .split(/[/\\]/)
    .at(-1)!
    .replace(/(?<=.)\.[^.]*$/, '');
  const id = toField(name && name !== '-' ? name : 'recording');
  const stretches =
    turns?.map(({ speaker, start, end }) => ({ speaker, start, duration: end - start })) ?? lines;
  return stretches
    .map(({ speaker, start, duration }) => {
      if (!speaker) return '';
      const times = `${start.toFixed(3)} ${duration.toFixed(3)}`;
      return `SPEAKER ${id} 1 ${times} <NA> <NA> ${toField(speakerLabel(speaker))} <NA> <NA>\n`;
    })
    .join('');
}
