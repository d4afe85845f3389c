import { SaywireClient } from '@saywire/client';
import { launchSaywire, saywireContender } from '@saywire/measure';
import type { StreamOptions } from '@saywire/protocol';
import { SAYWIRE_MAIN } from '@saywire/testkit/checkout';
import type { Entrant } from './entrant.js';
import type { Recording } from './recordings.js';

export async function transcribeFile(
  url: string,
  recording: Recording,
  options?: StreamOptions,
): Promise<string> {
  const { path, language } = recording;
  return (await new SaywireClient({ url }).transcribe(path, { language, ...options })).text;
}

/** On the CPU, as the peers are, unless `serveArgs` says otherwise. */
export async function startSaywire(
  model: string,
  serveArgs: readonly string[] = [],
): Promise<Entrant & { url: string }> {
  const server = await launchSaywire(SAYWIRE_MAIN, ['--model', model, '--device', 'cpu', ...serveArgs]);
  const { url } = server;
  return {
    ...server,
    contender: saywireContender({ url }),
    transcribeFile: (recording) => transcribeFile(url, recording),
  };
}
