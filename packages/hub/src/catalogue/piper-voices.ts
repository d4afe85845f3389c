import type { CatalogueEntry } from './catalogue-schema.js';

export const DEFAULT_VOICE = 'en_US-ljspeech-medium';
const VOICE_NAME = /^([a-z]{2,3})_([a-z]{2})-([\p{L}\d_]{1,40})-(x_low|low|medium|high)$/u;

/** Any voice of rhasspy/piper-voices, whose names spell out where their files are. */
export function piperVoice(text: string): CatalogueEntry | undefined {
  const [, language, region, speaker, quality] = VOICE_NAME.exec(text.trim().toLowerCase()) ?? [];
  if (!language || !region) return undefined;
  const locale = `${language}_${region.toUpperCase()}`;
  const name = `${locale}-${speaker}-${quality}`;
  const folder = `${language}/${locale}/${speaker}/${quality}`;
  const files = [
    { name: 'voice.onnx', path: `${folder}/${name}.onnx` },
    { name: 'voice.onnx.json', path: `${folder}/${name}.onnx.json` },
  ];
  return {
    name: name.toLowerCase(),
    kind: 'piper',
    languages: [language],
    licence: 'See its model card',
    sources: [{ repository: 'rhasspy/piper-voices', files }],
  };
}
