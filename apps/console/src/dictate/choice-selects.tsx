import { languageName, LANGUAGES, type ModelInfo } from '@saywire/protocol';
import { Dropdown, FormRules, MODE_HINTS, modeLabel, skippedInForm, useDialog } from '@saywire/ui';
import { memo, type ReactNode } from 'react';
import type { Choices } from './use-choices.js';

interface Props {
  value: string;
  disabled: boolean;
  onChange(value: string): void;
}

const LANGUAGE_OPTIONS = LANGUAGES.map((code) => ({ code, name: languageName(code) }))
  .sort((a, b) => a.name.localeCompare(b.name))
  .map(({ code, name }) => (
    <option key={code} value={code}>
      {name}
    </option>
  ));

function Choice(props: Props & { label: string; title?: string; children: ReactNode }): ReactNode {
  const { label, onChange, ...select } = props;
  return <Dropdown {...select} aria-label={label} onChange={(event) => onChange(event.target.value)} />;
}

export const LanguageSelect = memo(function LanguageSelect(props: Props): ReactNode {
  return (
    <Choice {...props} label="Language">
      <option value="auto">Detect language</option>
      {LANGUAGE_OPTIONS}
    </Choice>
  );
});

function modelLabel({ id, state, sizeBytes }: ModelInfo): string {
  if (state !== 'missing') return state === 'failed' ? `${id} (failed to load)` : id;
  return `${id} (${sizeBytes ? `${Math.round(sizeBytes / 1e6)} MB ` : ''}to download)`;
}

function RulesButton({ choices, disabled }: { choices: Choices; disabled: boolean }): ReactNode {
  const { skipRules, setSkipRules } = choices;
  const [dialog, ask] = useDialog();
  const choose = (): void =>
    ask({
      title: 'Rules',
      action: 'Save',
      body: <FormRules skipped={skipRules} />,
      submit: async (text) => setSkipRules(skippedInForm(text)),
    });
  return (
    <>
      <button className="button quiet" disabled={disabled} onClick={choose}>
        {skipRules.length > 0 ? `Rules (${skipRules.length} off)` : 'Rules'}
      </button>
      {dialog}
    </>
  );
}

export const ChoiceSelects = memo(function ChoiceSelects(props: {
  choices: Choices;
  disabled: boolean;
}): ReactNode {
  const { choices, disabled } = props;
  const { language, model, mode, models, modes } = choices;
  return (
    <>
      <LanguageSelect value={language} disabled={disabled} onChange={choices.setLanguage} />
      <Choice label="Model" value={model?.id ?? ''} disabled={disabled} onChange={choices.setModel}>
        <option value="">Default model</option>
        {models.map((info) => (
          <option key={info.id} value={info.id}>
            {modelLabel(info)}
          </option>
        ))}
      </Choice>
      <Choice
        label="Mode"
        title={MODE_HINTS[mode]}
        value={mode}
        disabled={disabled}
        onChange={choices.setMode}
      >
        {modes.map((offered) => (
          <option key={offered.name} value={offered.name} disabled={!offered.available}>
            Mode: {modeLabel(offered)}
          </option>
        ))}
      </Choice>
      <RulesButton choices={choices} disabled={disabled} />
    </>
  );
});
