import type { NamedVoiceprint, SaywireClient } from '@saywire/client';
import { CommandError, EXIT, exitCodeFor, messageFor } from '@saywire/terminal';
import type { VoiceSample } from './speaker-flags.js';

/** The server makes each voiceprint, so that it is for the model that will use it. */
export async function toVoiceprints(
  client: SaywireClient,
  samples: VoiceSample[] | undefined,
  signal: AbortSignal,
): Promise<NamedVoiceprint[] | undefined> {
  if (!samples) return undefined;
  const voiceprints: NamedVoiceprint[] = [];
  for (const { name, path } of samples) {
    try {
      voiceprints.push({ name, ...(await client.voiceprint(path, { signal })) });
    } catch (cause) {
      if (exitCodeFor(cause) !== EXIT.file) throw cause;
      throw new CommandError(EXIT.usage, `--voice ${name}: ${messageFor(cause)}`, { cause });
    }
  }
  return voiceprints;
}
