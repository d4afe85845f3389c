import { SaywireClient } from '@saywire/client';
import { api, SaywireError } from '@saywire/protocol';
import type { Check } from '../platform/check.js';
import type { ServerAccess } from '../server/server-link.js';
import type { DesktopSettings } from '../settings/schema.js';
import { TRY_TIMEOUT_MS } from './check-server.js';

const SAMPLE = 'um this is a test of the dictation';
const ADD_LLM =
  'On the server\'s machine, run "saywire polish setup" for Ollama, or "saywire providers add".';

/** Dictation works without polish, so only a mode that the server does not know is a failure. */
export async function checkPolish(
  access: ServerAccess,
  { dictation, hotkey }: DesktopSettings,
): Promise<Check> {
  const warning = { name: 'polish', required: false, ok: false };
  const client = new SaywireClient(access);
  const signal = AbortSignal.timeout(TRY_TIMEOUT_MS);
  try {
    const { modes } = await client.call(api.polish.modes, { signal });
    const names = modes.map(({ name }) => name);
    const unknown = [dictation.mode, ...Object.keys(hotkey.modes)].find(
      (mode) => mode && !names.includes(mode),
    );
    if (unknown) {
      const fix = `In desktop.toml, choose from ${names.join(', ')}.`;
      return { ...warning, required: true, detail: `The server has no mode "${unknown}".`, fix };
    }
    if (!modes.some(({ name, available }) => name === 'light' && available)) {
      return {
        ...warning,
        detail: 'The server has no LLM for you, so text is cleaned by rules alone.',
        fix: ADD_LLM,
      };
    }
    const { fallback, timings } = await client.polish({ text: SAMPLE, mode: 'light', signal });
    if (!fallback)
      return {
        ...warning,
        ok: true,
        detail: `The LLM polished a sentence in ${Math.round(timings.totalMs)} ms.`,
      };
    return {
      ...warning,
      detail: fallback.message,
      fix: 'Check that the LLM runs. "saywire providers" on the server\'s machine shows its address.',
    };
  } catch (error) {
    const { code, message } = SaywireError.from(error);
    return code === 'not_found'
      ? {
          ...warning,
          detail: 'This is an STT server alone, which does not polish.',
          fix: "Use the gateway's address.",
        }
      : { ...warning, detail: message, fix: "Ask the server's admin to look at its log." };
  }
}
