import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { SaywireError, type StreamOptions } from '@saywire/protocol';

/** The models that help any engine, by the option that asks for each. They are installed under these names. */
export const AIDS = { denoise: 'denoiser', punctuate: 'punctuation' } as const;
export type AidOption = keyof typeof AIDS;

/** Undefined until the model is installed. */
export function aidFolder(option: AidOption, modelsFolder: string | undefined): string | undefined {
  if (modelsFolder === undefined) return undefined;
  const folder = join(modelsFolder, AIDS[option]);
  try {
    return readdirSync(folder).some((name) => name.endsWith('.onnx')) ? folder : undefined;
  } catch {
    return undefined;
  }
}

export const missingAid = (option: AidOption): SaywireError =>
  new SaywireError(
    'unsupported_option',
    `This server has no ${AIDS[option]} model. Run \`saywire models pull ${AIDS[option]}\` there, or leave "${option}" out.`,
  );

/** Refuses a stream at its start, so that nobody speaks before finding out. */
export function checkAids(options: StreamOptions, modelsFolder: string | undefined): void {
  for (const option of ['denoise', 'punctuate'] as const) {
    if (options[option] && !aidFolder(option, modelsFolder)) throw missingAid(option);
  }
}
