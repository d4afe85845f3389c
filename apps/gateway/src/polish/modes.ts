import { INSTRUCTED_MODES, TIDYING_MODES, type PolishModes, type TidyingMode } from '@saywire/protocol';

export const isTidying = (mode: string): mode is TidyingMode => TIDYING_MODES.some((name) => name === mode);

export function kindOfMode(mode: string): PolishModes['modes'][number]['kind'] {
  if (mode === 'raw' || mode === 'clean') return 'plain';
  if (isTidying(mode)) return 'tidying';
  return INSTRUCTED_MODES.some((name) => name === mode) ? 'instructed' : 'template';
}
