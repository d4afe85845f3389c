import { access, constants, mkdir, writeFile } from 'node:fs/promises';
import { formatTranscript, TRANSCRIPT_FORMATS, type TranscriptFormat } from '@saywire/client';
import { SaywireError, type Transcript } from '@saywire/protocol';
import { CommandError, EXIT, jsonLine, oneOf, printable, printableLine, terminal } from '@saywire/terminal';
import { Option } from 'commander';
import { outputPaths } from './output-names.js';
import type { FileResult } from './transcribe-file.js';

export type ResultWriter = (index: number, result: FileResult & { transcript: Transcript }) => Promise<void>;

export const formatOption = (): Option =>
  new Option('-f, --format <format>', `${TRANSCRIPT_FORMATS.join(', ')} (default: text)`).argParser((text) =>
    oneOf(TRANSCRIPT_FORMATS)(text.replace(/^txt$/i, 'text')),
  );

function render(file: string, transcript: Transcript, error: unknown, format: TranscriptFormat): string {
  if (format !== 'json') return printable(formatTranscript({ file, ...transcript }, format));
  // In one order, whichever way the transcript came.
  const { duration, language, text, lines, ...rest } = transcript;
  return jsonLine({
    file,
    duration,
    language,
    text,
    lines,
    ...rest,
    error: error ? SaywireError.from(error).toWire() : undefined,
  });
}

export function standardOutputWriter(files: string[], format: TranscriptFormat): ResultWriter {
  let gap = '';
  return async (index, { transcript, error }) => {
    const file = files[index]!;
    const heading =
      files.length > 1 && format !== 'json' && format !== 'rttm'
        ? `${gap}==> ${printableLine(file)} <==\n`
        : '';
    terminal.print(heading + render(file, transcript, error, format));
    gap = '\n';
  };
}

const cannotWrite = (path: string, cause: unknown): CommandError => {
  const { code } = cause as NodeJS.ErrnoException;
  const message = `${path} cannot be written (${code}). Give --output a folder that you may write to.`;
  return new CommandError(EXIT.file, message, { cause });
};

/** Makes the folder at once, so that a bad one is found before the work is done. */
export async function folderWriter(
  files: string[],
  format: TranscriptFormat,
  folder: string,
): Promise<ResultWriter> {
  try {
    await mkdir(folder, { recursive: true });
    await access(folder, constants.W_OK);
  } catch (error) {
    throw cannotWrite(folder, error);
  }
  const paths = outputPaths(files, folder, format === 'text' ? 'txt' : format);
  const fallback = standardOutputWriter(files, format);
  return async (index, result) => {
    // An unfinished transcript must not replace a whole one from an earlier run.
    const path = paths[index]! + (result.unfinished ? '.partial' : '');
    try {
      await writeFile(path, render(files[index]!, result.transcript, result.error, format));
    } catch (error) {
      await fallback(index, result);
      throw cannotWrite(path, error);
    }
    terminal.print(`${printableLine(path)}\n`);
  };
}
