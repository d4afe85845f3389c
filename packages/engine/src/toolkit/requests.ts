import {
  HAS_HAN,
  HAS_KANA,
  languageName,
  samplesToSeconds,
  SaywireError,
  secondsToSamples,
} from '@saywire/protocol';
import type {
  EngineCapabilities,
  Recognition,
  RecognitionControl,
  RecognitionRequest,
} from '../speech-engine.js';

/** No word fits in less, and some graphs fail on less. */
export const MIN_SAMPLES = secondsToSamples(0.1);

/** The control of a request that came without one. */
export const DEFAULT_CONTROL: Readonly<RecognitionControl> = { priority: 'final', cancelled: false };

/** @deprecated Use DEFAULT_CONTROL. */
export const OWED = DEFAULT_CONTROL;

export const nothingHeard = (): Recognition => ({
  text: '',
  stats: { stageMs: {}, retries: [], batchSize: 1 },
});

/** Refuses what would change the text's meaning. Hotwords, a prompt and word times only help, so they may be ignored. */
export function checkRequest(request: RecognitionRequest, can: EngineCapabilities): void {
  if (samplesToSeconds(request.pcm.length) > can.maxSeconds) {
    const message = `This model hears ${can.maxSeconds} s at a time. Cut the audio into lines.`;
    throw new SaywireError('limit_exceeded', message);
  }
  if (request.task === 'translate' && !can.translates) {
    throw new SaywireError('unsupported_option', 'This model cannot translate. Use a multilingual Whisper.');
  }
  const asked = request.language ? [request.language] : (request.languages ?? []);
  if (asked.length > 0 && !asked.some((language) => can.languages.includes(language))) {
    const names = asked.map(languageName).join(' or ');
    const message = `This model does not know ${names}. Choose another language or model.`;
    throw new SaywireError('unknown_language', message);
  }
}

/** In order of how much they tell: Japanese also holds Han, and any language may hold an English term. */
const SCRIPTS: [RegExp, string[]][] = [
  [HAS_KANA, ['ja']],
  [/\p{Script=Hangul}/u, ['ko']],
  [HAS_HAN, ['zh', 'yue', 'ja']],
  [/\p{Script=Greek}/u, ['el']],
  [/\p{Script=Thai}/u, ['th']],
  [/\p{Script=Cyrillic}/u, ['ru', 'uk', 'bg']],
];

/** For models that do not name the language: the one asked for, or the only one of theirs that is written so. */
export function languageOf(
  text: string,
  { language, languages }: RecognitionRequest,
  known: readonly string[],
): string | undefined {
  if (language) return language;
  const allowed = known.filter((code) => !languages?.length || languages.includes(code));
  if (allowed.length === 1) return allowed[0];
  const written = SCRIPTS.find(([script]) => script.test(text))?.[1];
  const fitting = allowed.filter((code) =>
    written ? written.includes(code) : !SCRIPTS.some(([, codes]) => codes.includes(code)),
  );
  if (fitting.length === 1) return fitting[0];
  return fitting.includes('zh') ? 'zh' : undefined;
}
