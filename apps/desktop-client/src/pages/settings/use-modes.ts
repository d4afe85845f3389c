import { POLISH_MODES, type PolishModes } from '@saywire/protocol';
import { modeLabel, useLoaded } from '@saywire/ui';
import { useCore } from '../core/hooks.js';

/** The server's modes as options. The built-in ones are on offer even while it cannot be reached. */
export function useModeOptions(...keys: unknown[]): (readonly [string, string])[] {
  const { client, status } = useCore();
  const { value } = useLoaded(() => client.gateway.polishModes(), [status.server, ...keys]);
  const modes: Omit<PolishModes['modes'][number], 'kind'>[] =
    value ?? POLISH_MODES.map((name) => ({ name, available: true }));
  return modes.map((mode) => [mode.name, modeLabel(mode)]);
}
