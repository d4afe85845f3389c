import type { AppKind } from '@saywire/protocol';
import {
  capitalised,
  Card,
  Empty,
  ErrorNotice,
  FormRules,
  FormSelect,
  FormText,
  Heading,
  Icon,
  IconButton,
  Row,
  RULE_NAMES,
  skippedInForm,
  useAttempt,
  useDialog,
} from '@saywire/ui';
import type { ReactNode } from 'react';
import type { AppRule } from '../../insertion/settings.js';
import { useCore } from '../core/hooks.js';
import { useModeOptions } from './use-modes.js';

const METHODS = { paste: 'Paste', type: 'Type it out', copy: 'Only copy' };
const KINDS: Record<AppKind, string> = {
  mail: 'Mail',
  chat: 'Chat',
  document: 'Documents',
  browser: 'Browser',
  code: 'Code editor',
  terminal: 'Terminal',
};
const TEXT_FIELDS = ['app', 'title', 'kind', 'method', 'chord', 'mode', 'hint'] as const;

const nameOf = ({ app, title }: AppRule): string =>
  [app, title && `title ${title}`].filter(Boolean).join(', ');

const summaryOf = ({ method, chord, mode, terminal, hint, kind, skipRules = [] }: AppRule): string =>
  [
    kind && KINDS[kind],
    method && METHODS[method],
    chord,
    mode && `${capitalised(mode)} mode`,
    terminal && 'A terminal',
    hint,
    ...skipRules.map((family) => `${RULE_NAMES[family].label} off`),
  ]
    .filter(Boolean)
    .join(' · ');

function RuleForm({ rule }: { rule?: AppRule }): ReactNode {
  const modes = useModeOptions();
  return (
    <>
      <FormText
        name="app"
        label="App"
        hint="Its name, a glob such as *slack*, or a /regex/."
        defaultValue={rule?.app}
      />
      <FormText
        name="title"
        label="Window title"
        hint="Optional, such as *Inbox*."
        defaultValue={rule?.title}
      />
      <FormSelect
        name="kind"
        label="Kind of app"
        defaultValue={rule?.kind}
        options={[['', 'Automatic'], ...Object.entries(KINDS)]}
      />
      <FormSelect
        key={modes.length}
        name="mode"
        label="Mode"
        defaultValue={rule?.mode}
        options={[['', 'The default'], ...modes]}
      />
      <FormText
        name="hint"
        label="Style"
        hint="Such as: casual, no full stop at the end."
        defaultValue={rule?.hint}
      />
      <FormSelect
        name="method"
        label="Insert by"
        defaultValue={rule?.method}
        options={[['', 'Automatic'], ...Object.entries(METHODS)]}
      />
      <FormSelect
        name="terminal"
        label="Is a terminal"
        defaultValue={String(rule?.terminal ?? '')}
        options={[
          ['', 'Automatic'],
          ['true', 'Yes'],
          ['false', 'No'],
        ]}
      />
      <FormText
        name="chord"
        label="Paste keys"
        hint="Optional, such as ctrl+shift+v."
        defaultValue={rule?.chord}
      />
      <FormRules skipped={rule?.skipRules} />
    </>
  );
}

export function AppRulesPage(): ReactNode {
  const { settings, store } = useCore();
  const { problem, run } = useAttempt();
  const [dialog, ask] = useDialog();
  const { rules } = settings.values.insertion;
  const save = (value: object[]): Promise<void> => store.change([{ path: ['insertion', 'rules'], value }]);
  const edit = (index: number): void =>
    ask({
      title: rules[index] ? 'Edit rule' : 'New rule',
      action: 'Save',
      body: <RuleForm rule={rules[index]} />,
      submit(text) {
        const given = Object.fromEntries(TEXT_FIELDS.map((name) => [name, text(name).trim() || undefined]));
        const terminal = text('terminal') ? text('terminal') === 'true' : undefined;
        const skipped = skippedInForm(text);
        const skipRules = skipped.length > 0 ? skipped : undefined;
        return save(rules.toSpliced(index, 1, { ...rules[index], ...given, terminal, skipRules }));
      },
    });
  const remove = (index: number): void =>
    ask({
      title: 'Delete this rule?',
      action: 'Delete',
      danger: true,
      body: <p>{nameOf(rules[index]!)}</p>,
      submit: () => save(rules.toSpliced(index, 1)),
    });
  return (
    <>
      <Heading
        title="App rules"
        lead="Write and insert differently in some apps. Rules are tried from the top, before the built-in ones."
      >
        <button className="button primary" onClick={() => edit(rules.length)}>
          <Icon name="plus" />
          New rule
        </button>
      </Heading>
      <ErrorNotice message={problem} />
      <Card>
        {rules.map((rule, index) => (
          <Row key={index} label={nameOf(rule)} hint={summaryOf(rule)}>
            <IconButton
              icon="up"
              label={`Move up ${nameOf(rule)}`}
              disabled={index === 0}
              onClick={() => run(() => save(rules.toSpliced(index - 1, 2, rule, rules[index - 1]!)))}
            />
            <IconButton icon="pen" label={`Edit ${nameOf(rule)}`} onClick={() => edit(index)} />
            <IconButton icon="trash" label={`Delete ${nameOf(rule)}`} onClick={() => remove(index)} />
          </Row>
        ))}
        {rules.length === 0 && (
          <Empty icon="window" title="No rules of your own">
            Common terminals and remote desktops work without one.
          </Empty>
        )}
      </Card>
      {dialog}
    </>
  );
}
