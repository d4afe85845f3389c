import { polishModeSchema, type PolishTemplate } from '@saywire/protocol';
import {
  capitalised,
  Card,
  Empty,
  FormText,
  Heading,
  Icon,
  IconButton,
  MODE_HINTS,
  Notice,
  Row,
  useData,
  useDialog,
} from '@saywire/ui';
import type { ReactNode } from 'react';
import { useConsole } from '../frame/console-context.js';
import { Badge, Loaded } from './sections.js';

function nameOf(typed: string): string {
  const { data } = polishModeSchema.safeParse(typed.trim().replace(/\s+/g, '-'));
  if (data) return data;
  throw new Error('A name has up to 64 letters, digits and hyphens, such as "meeting-notes".');
}

export function Modes(): ReactNode {
  const { client } = useConsole();
  const account = client.account();
  const loaded = useData(['own-modes'], () => Promise.all([account.templates(), client.polishModes()]));
  const [dialog, ask] = useDialog();

  const edit = (before?: PolishTemplate): void =>
    ask({
      title: before ? 'Edit mode' : 'New mode',
      action: 'Save',
      body: (
        <>
          <FormText name="name" required label="Name" defaultValue={before?.name} />
          <FormText
            name="template"
            required
            rows={6}
            label="Instruction"
            hint="Optional: {text} marks where your words go, {selected} the selected text and {clipboard} the clipboard."
            defaultValue={before?.template}
          />
        </>
      ),
      async submit(text) {
        const name = nameOf(text('name'));
        const isNewName = name !== before?.name;
        if (isNewName && loaded.value?.[0].some((other) => other.name === name))
          throw new Error('You have a mode of that name. Choose another, or edit that one.');
        await account.saveTemplate({ name, template: text('template') });
        if (before && isNewName) await account.removeTemplate(before.name);
        loaded.reload();
      },
    });
  const remove = ({ name }: PolishTemplate): void =>
    ask({
      title: 'Delete this mode?',
      action: 'Delete',
      danger: true,
      body: <p>Apps and rules that are set to “{name}” will need another mode.</p>,
      submit: () => account.removeTemplate(name).then(loaded.reload),
    });

  return (
    <>
      <Heading
        title="Modes"
        lead="What happens to your words once they are recognised. Yours can be chosen wherever a mode can."
      >
        <button className="button primary" onClick={() => edit()}>
          <Icon name="plus" />
          New mode
        </button>
      </Heading>
      <Loaded from={loaded}>
        {([templates, modes]) => (
          <>
            {modes.some(({ kind, available }) => kind === 'template' && !available) && (
              <Notice tone="caution" title="Your modes need an LLM">
                None is set up for you, so they give cleaned text for now. An admin can add one.
              </Notice>
            )}
            <Card title="Yours">
              {templates.map((mode) => (
                <Row
                  key={mode.name}
                  label={mode.name}
                  hint={<span className="clipped">{mode.template}</span>}
                >
                  <IconButton icon="pen" label={`Edit ${mode.name}`} onClick={() => edit(mode)} />
                  <IconButton icon="trash" label={`Delete ${mode.name}`} onClick={() => remove(mode)} />
                </Row>
              ))}
              {templates.length === 0 && (
                <Empty icon="pen" title="No modes of your own yet">
                  Write an instruction, such as “Turn this into a bug report”.
                </Empty>
              )}
            </Card>
            <Card title="Built in">
              {modes
                .filter(({ kind }) => kind !== 'template')
                .map(({ name, available }) => (
                  <Row key={name} label={capitalised(name)} hint={MODE_HINTS[name]}>
                    {!available && <Badge>Needs an LLM</Badge>}
                  </Row>
                ))}
            </Card>
          </>
        )}
      </Loaded>
      {dialog}
    </>
  );
}
