import { POLISH_MODES, type PolishModes } from '@saywire/protocol';
import { modeLabel, useData } from '@saywire/ui';
import { useCore } from '../core/hooks.js';

/** The server's modes as options. The built-in ones are on offer even while it cannot be reached. */
export function useModeOptions(): (readonly [string, string])[] {
  const { client, status } = useCore();
  const { value } = useData(['modes', 'offered', status.server], () => client.gateway.polishModes());
  const modes: Omit<PolishModes['modes'][number], 'kind'>[] =
    value ?? POLISH_MODES.map((name) => ({ name, available: true }));
  return modes.map((mode) => [mode.name, modeLabel(mode)]);
}
