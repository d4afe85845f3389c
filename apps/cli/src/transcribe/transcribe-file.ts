import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { decodeFile, saveTemporarily, type TemporaryFile } from '@saywire/audio';
import { StreamError } from '@saywire/client';
import {
  JOB_LIMITS,
  LIMITS,
  toTranscript,
  type Line,
  type StreamOptions,
  type Transcript,
} from '@saywire/protocol';
import { feed, withFirstChunk } from '../speech/feed.js';
import type { SpeechService } from '../speech/speech-service.js';
import { transcribeAsJob } from './follow-job.js';

export interface FileOptions {
  service: SpeechService;
  options: StreamOptions;
  signal: AbortSignal;
  onProgress(doneSeconds: number, totalSeconds: number | undefined): void;
}

/** A failure may still bring words, so a result can have both a transcript and an error. */
export interface FileResult {
  transcript?: Transcript;
  error?: Error | undefined;
  /** The file has more audio than was transcribed. */
  unfinished?: boolean;
}

/** Standard input and `<(…)` cannot seek, which decoding needs. */
async function copyIfPiped(file: string, signal: AbortSignal): Promise<TemporaryFile | undefined> {
  if (file === '-') return saveTemporarily(process.stdin, signal);
  const stats = await stat(file).catch(() => undefined);
  return stats?.isFIFO() ? saveTemporarily(createReadStream(file), signal) : undefined;
}

/** Anything larger is decoded here, and streamed. */
async function fitsAJob(path: string, seconds = 0): Promise<boolean> {
  return seconds <= JOB_LIMITS.audioSeconds && (await stat(path)).size <= LIMITS.uploadBytes;
}

export async function transcribeFile(file: string, given: FileOptions): Promise<FileResult> {
  const { service, options, signal, onProgress } = given;
  const lines: Line[] = [];
  let doneSeconds = 0;
  let totalSeconds: number | undefined;
  let copy: TemporaryFile | undefined;
  let decoder: AsyncGenerator<Uint8Array> | undefined;
  try {
    signal.throwIfAborted();
    copy = await copyIfPiped(file, signal);
    const path = copy?.path ?? file;
    decoder = decodeFile(path, { signal, onDuration: (seconds) => (totalSeconds = seconds) });
    const audio = await withFirstChunk(decoder);
    if ((await fitsAJob(path, totalSeconds)) && (await service.takesJob(totalSeconds ?? 0))) {
      await decoder.return(undefined);
      const { client, options: whole } = await service.prepare(options);
      return await transcribeAsJob(client.jobs(), path, { ...whole, name: basename(file) }, given);
    }
    const stream = await service.stream({ ...options, signal });
    const advance = (seconds: number): void =>
      onProgress((doneSeconds = Math.max(doneSeconds, seconds)), totalSeconds);
    stream.addListener({
      onMessage: (message) => void (message.type === 'settled' && advance(message.offset)),
      onLineCompleted(line) {
        lines.push(line);
        advance(line.start + line.duration);
      },
    });
    const error = await feed(stream, audio);
    return { transcript: await stream.stop(), error };
  } catch (error) {
    const saved = error instanceof StreamError ? error.transcript : toTranscript(lines, doneSeconds);
    return { transcript: saved.text ? saved : undefined, error: error as Error, unfinished: true };
  } finally {
    await decoder?.return(undefined);
    await copy?.dispose();
  }
}
