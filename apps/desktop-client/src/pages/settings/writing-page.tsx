import { api, languageName, LANGUAGES, type PolishTemplate, type RuleFamily } from '@saywire/protocol';
import {
  Card,
  ErrorNotice,
  FormText,
  Heading,
  IconButton,
  MODE_HINTS,
  reloadData,
  Row,
  RuleSwitches,
  useData,
  useDialog,
} from '@saywire/ui';
import type { ReactNode } from 'react';
import { useCore } from '../core/hooks.js';
import { SettingSelect, SettingSwitch, SettingText, useSetting } from './setting-fields.js';
import { useModeOptions } from './use-modes.js';

const LANGUAGE_OPTIONS = LANGUAGES.map((code) => [code, languageName(code)] as const).sort((a, b) =>
  a[1].localeCompare(b[1]),
);

function OwnModes(): ReactNode {
  const { client, status } = useCore();
  const account = client.gateway.account();
  const [dialog, ask] = useDialog();
  const { value, problem } = useData(['modes', 'own', status.server], () => account.templates());
  const showChange = (): Promise<void> => reloadData(['modes']);
  const edit = (mode?: PolishTemplate): void =>
    ask({
      title: mode ? 'Edit mode' : 'New mode',
      action: 'Save',
      body: (
        <>
          <FormText
            name="name"
            label="Name"
            hint="One word, such as standup."
            required
            readOnly={Boolean(mode)}
            defaultValue={mode?.name}
          />
          <FormText
            name="template"
            label="Instruction"
            hint="{text} stands for what you say, {selected} for the selection and {clipboard} for the clipboard."
            required
            rows={5}
            defaultValue={mode?.template}
          />
        </>
      ),
      submit: (text) =>
        account.saveTemplate({ name: text('name').trim(), template: text('template') }).then(showChange),
    });
  const remove = ({ name }: PolishTemplate): void =>
    ask({
      title: 'Delete this mode?',
      action: 'Delete',
      danger: true,
      body: <p>{name}</p>,
      submit: () => account.removeTemplate(name).then(showChange),
    });
  return (
    <Card title="Your own modes">
      {value?.map((mode) => (
        <Row key={mode.name} label={mode.name} hint={<span className="clipped">{mode.template}</span>}>
          <IconButton icon="pen" label={`Edit ${mode.name}`} onClick={() => edit(mode)} />
          <IconButton icon="trash" label={`Delete ${mode.name}`} onClick={() => remove(mode)} />
        </Row>
      ))}
      <Row
        label="Write an instruction of your own"
        hint={problem ?? 'It can then be the default, or belong to a key or an app.'}
      >
        <button className="button" disabled={!value} onClick={() => edit()}>
          New mode
        </button>
      </Row>
      {dialog}
    </Card>
  );
}

function TextRules(): ReactNode {
  const { value, set, text } = useSetting({ name: 'dictation.skipRules', label: 'Text rules' });
  return (
    <Card title={text.label}>
      {text.hint && <Row label="Held elsewhere" hint={text.hint} />}
      <ErrorNotice message={text.problem} />
      <RuleSwitches skipped={value as RuleFamily[]} onChange={set} />
    </Card>
  );
}

export function WritingPage(): ReactNode {
  const { client, status, settings } = useCore();
  const modes = useModeOptions();
  const models = useData(['models', status.server], () => client.gateway.call(api.speech.models));
  return (
    <>
      <Heading title="Writing" lead="How your speech is recognised, and what becomes of the words." />
      <Card title="Recognition">
        <SettingSelect
          name="dictation.language"
          label="Language"
          hint="Naming it is faster, and surer on short takes."
          options={[['', 'Detect it'], ...LANGUAGE_OPTIONS]}
        />
        <SettingSelect
          name="dictation.model"
          label="Model"
          hint={models.problem}
          options={[
            ['', "The server's choice"],
            ...(models.value?.data ?? []).map(({ id }) => [id, id] as const),
          ]}
        />
        <SettingSwitch name="dictation.liveText" label="Live text" hint="See the words while you speak." />
      </Card>
      <Card title="Polish">
        <SettingSelect
          name="dictation.mode"
          label="Default mode"
          hint={MODE_HINTS[settings.values.dictation.mode ?? status.mode]}
          options={[['', 'Automatic'], ...modes]}
        />
        <SettingText
          name="dictation.translateTo"
          label="Translate into"
          hint="For the translate mode."
          placeholder="English"
        />
        <SettingSwitch
          name="insertion.nearbyText"
          label="Use the text around the cursor"
          hint="Sent to the server with each take, which fitting does not need. Never from a password field."
        />
        <SettingSwitch
          name="insertion.screenshot"
          label="Use a picture of the window"
          hint="Sent to the server with each take. Never from a password field."
        />
      </Card>
      <TextRules />
      <OwnModes />
    </>
  );
}
