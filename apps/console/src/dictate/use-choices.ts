import {
  api,
  LANGUAGES,
  RULE_FAMILIES,
  type ModelInfo,
  type PolishModes,
  type RuleFamily,
  type StreamOptions,
} from '@saywire/protocol';
import { useData } from '@saywire/ui';
import { useMemo } from 'react';
import { useConsole } from '../frame/console-context.js';
import { useRemembered } from '../frame/remembered.js';

const DEFAULT_MODE = 'clean';
const MODEL_POLL_MS = 1000;
const ALWAYS_OFFERED: PolishModes['modes'] = [
  { name: 'raw', kind: 'plain', available: true },
  { name: DEFAULT_MODE, kind: 'plain', available: true },
];

export interface Choices {
  language: string;
  /** Undefined leaves it to the server, which may go by the language. */
  model: ModelInfo | undefined;
  mode: string;
  skipRules: RuleFamily[];
  models: ModelInfo[];
  modes: PolishModes['modes'];
  options: StreamOptions;
  setLanguage(language: string): void;
  setModel(id: string): void;
  setMode(name: string): void;
  setSkipRules(families: RuleFamily[]): void;
}

/** The remembered language. Notes are transcribed in it too. */
export function useLanguage(): [string, (language: string) => void] {
  const [saved, setLanguage] = useRemembered('language', 'auto');
  return [LANGUAGES.find((code) => code === saved) ?? 'auto', setLanguage];
}

/** The families of text rules that are switched off, here and for dictation into a note. */
export function useSkippedRules(): [RuleFamily[], (families: RuleFamily[]) => void] {
  const [saved, save] = useRemembered('skipRules', '');
  return useMemo(
    () => [
      RULE_FAMILIES.filter((family) => saved.split(',').includes(family)),
      (families) => save(families.join()),
    ],
    [saved, save],
  );
}

/** What the server offers, and what is chosen. A remembered choice that is no longer on offer gives way. */
export function useChoices(isBusy: boolean): Choices {
  const { client, server, identity } = useConsole();
  const [language, setLanguage] = useLanguage();
  const [savedModel, setModel] = useRemembered('model', '');
  const [savedMode, setMode] = useRemembered('mode', DEFAULT_MODE);
  const [skipRules, setSkipRules] = useSkippedRules();
  const keys = [server.state, server.model, identity?.user.id];
  const isLoading = (models: ModelInfo[] = []): boolean =>
    models.some(({ id, state }) => id === savedModel && state !== 'loaded' && (isBusy || /ing$/.test(state)));
  const catalogue = useData(
    ['model-choices', ...keys],
    async () => (await client.call(api.speech.models)).data,
    // The first take loads its model, and the list is what tells how far that has got.
    { refetchInterval: ({ state }) => !state.error && isLoading(state.data) && MODEL_POLL_MS },
  );
  const offered = useData(['mode-choices', ...keys], () => client.polishModes());
  const chosen = catalogue.value?.find(({ id }) => id === savedModel);

  return useMemo(() => {
    // Rewriting works on a selection in another app, which a page cannot see.
    const modes = (offered.value ?? ALWAYS_OFFERED).filter(({ name }) => name !== 'rewrite');
    const mode = modes.find(({ name, available }) => available && name === savedMode)?.name ?? DEFAULT_MODE;
    const options = { language, model: chosen?.id, polish: mode, skipRules, wholeTake: true };
    const models = catalogue.value ?? [];
    const setters = { setLanguage, setModel, setMode, setSkipRules };
    return { language, model: chosen, mode, skipRules, models, modes, options, ...setters };
  }, [
    language,
    chosen,
    savedMode,
    skipRules,
    catalogue.value,
    offered.value,
    setLanguage,
    setModel,
    setMode,
    setSkipRules,
  ]);
}
