import type { EngineCapabilities } from '@saywire/engine';
import { languageName, SaywireError, type StreamOptions } from '@saywire/protocol';

/**
 * Refuses what would change the meaning of the text if it were ignored. Hotwords, a prompt and word times only
 * help, and dictionaries and subtitles ask for them unbidden, so a model that lacks them goes without.
 */
export function checkOptions(options: StreamOptions, model: string, can: EngineCapabilities): void {
  const refuse = (lack: string, option: string): never => {
    throw new SaywireError(
      'unsupported_option',
      `${model} ${lack}. Change "${option}", or use another model.`,
    );
  };
  const { language = 'auto', languages = [] } = options;
  const known = (code: string): boolean => can.languages.includes(code);

  if (language !== 'auto' && !known(language)) refuse(`does not know ${languageName(language)}`, 'language');
  if (language === 'auto' && languages.length > 0 && !languages.some(known)) {
    refuse('knows none of those languages', 'languages');
  }
  if (options.task === 'translate' && !can.translates) refuse('cannot translate', 'task');
  if (options.polish && options.polish !== 'raw') {
    throw new SaywireError(
      'unsupported_option',
      'An STT server cannot polish. Connect to its gateway instead.',
    );
  }
}
