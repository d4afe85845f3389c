import { withoutLastSlash, type Speaker, type StartMessage, type Word } from '@saywire/protocol';
import type { CloudProviderName, CloudSettings } from './settings.js';

/** One provider's settings, with its key. */
export type Account<Name extends CloudProviderName = CloudProviderName> = CloudSettings[Name] & {
  name: Name;
  key: string;
};

/** What a provider heard. Times count from the start of the audio that this request or socket was given. */
export interface Heard {
  text: string;
  words?: Word[];
  language?: string;
  confidence?: number;
  speaker?: Speaker;
}

export function endpoint({ baseUrl }: Account, path: string, scheme: 'http' | 'ws'): URL {
  return new URL(withoutLastSlash(baseUrl.replace(/^(http|ws)/i, scheme)) + path);
}

/** The one language that the stream is known to be in. */
export function fixedLanguage({ language, languages }: StartMessage): string | undefined {
  if (language && language !== 'auto') return language;
  return languages?.length === 1 ? languages[0] : undefined;
}

/** Our codes are Whisper's, which has its own for Javanese. */
export const isoLanguage = (code: string): string => (code === 'jw' ? 'jv' : code);
