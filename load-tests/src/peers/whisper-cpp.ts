import { existsSync, openAsBlob } from 'node:fs';
import { join, resolve } from 'node:path';
import { answersOk, Program } from '@saywire/measure';
import { SaywireError } from '@saywire/protocol';
import { availableCores } from '@saywire/system';
import getPort from 'get-port';
import { z } from 'zod';
import type { Entrant } from '../entrant.js';
import { transcribeOnRelease, type Audio } from './transcribe-on-release.js';

const replySchema = z.object({ text: z.string() });

export interface WhisperCppFiles {
  server: string;
  weights: string;
}

/** Without `weights`, looks where whisper.cpp's download script puts them, as seen from `build/bin/whisper-server`. */
export function findWhisperCpp(model: string, server?: string, weights?: string): WhisperCppFiles {
  if (!server || !existsSync(server)) {
    throw new SaywireError(
      'not_found',
      'whisper.cpp was not found. Give --whisper-cpp the path of a built whisper-server.',
    );
  }
  weights ??= join(server, '../../../models', `ggml-${model.replace(/^.*whisper-/, '')}.bin`);
  if (!existsSync(weights)) {
    throw new SaywireError(
      'not_found',
      `There is no ${weights}. Give --whisper-cpp-model the ggml file of ${model}.`,
    );
  }
  return { server: resolve(server), weights };
}

/** Greedy, on the CPU and without timestamps, as faster-whisper is run. */
export async function startWhisperCpp({ server, weights }: WhisperCppFiles): Promise<Entrant> {
  const port = await getPort({ host: '127.0.0.1' });
  const url = `http://127.0.0.1:${port}`;
  const startedMs = performance.now();
  const program = new Program('whisper.cpp', [
    server,
    ...['--host', '127.0.0.1', '--port', String(port), '--model', weights],
    ...['--threads', String(availableCores()), '--no-gpu', '--no-timestamps'],
  ]);
  await program.until(() => answersOk(`${url}/health`));

  async function transcribe({ path, language = 'en' }: Audio): Promise<string> {
    const body = new FormData();
    body.set('file', await openAsBlob(path), 'take.wav');
    body.set('language', language);
    body.set('response_format', 'json');
    const response = await fetch(`${url}/inference`, { method: 'POST', body });
    if (!response.ok) {
      throw new SaywireError(
        'recognition_failed',
        `whisper.cpp answered ${response.status}: ${await response.text()}`,
      );
    }
    const { text } = replySchema.parse(await response.json());
    return text.replace(/\s+/g, ' ').trim();
  }

  const startMs = performance.now() - startedMs;
  return { program, startMs, contender: transcribeOnRelease(transcribe), waitsForRelease: true };
}
