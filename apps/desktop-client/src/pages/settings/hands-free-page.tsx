import {
  Card,
  Empty,
  ErrorNotice,
  FormText,
  Heading,
  Icon,
  IconButton,
  Row,
  useAttempt,
  useData,
  useDialog,
} from '@saywire/ui';
import { useState, type ReactNode } from 'react';
import { describeListening } from '../../voice-control/hands-free/schemas.js';
import type { NamedTarget } from '../../voice-control/targets/schemas.js';
import { CHANGED_BY_TAKES } from '../core/core-store.js';
import { useCore } from '../core/hooks.js';
import { KeyCapture } from './key-capture.js';
import { SettingSelect, SettingSwitch } from './setting-fields.js';

const MODES = [
  ['immediate', 'Insert each line'],
  ['accumulate', 'Collect until "send it"'],
] as const;
const PAUSES = [500, 800, 1200, 2000, 3000].map((ms) => [ms, `${ms / 1000} s`] as const);
const STATES: Record<NamedTarget['state'], string> = {
  open: 'Open',
  closed: 'Not found',
  ambiguous: 'Several match: name one again',
};
const PHRASES = [
  ['Scratch that', 'Takes back the last line.'],
  ['Press enter', 'In the window in front, or the one that you just sent to.'],
  ['Send it', 'Inserts what has been collected.'],
  ['Call this window editor', 'Gives the window in front a name.'],
  ['Send this to the editor', 'Delivers the text there, and gives the focus back.'],
  ['Stop listening', 'Closes the microphone.'],
] as const;
/** This window has the focus, so the user needs time to give it to the one that they mean. */
const SWITCH_MS = 3000;

function NamedTargets(): ReactNode {
  const { client } = useCore();
  const {
    value: targets,
    problem: loadProblem,
    reload,
  } = useData([CHANGED_BY_TAKES, 'targets'], client.targets);
  const { problem, run } = useAttempt();
  const [dialog, ask] = useDialog();
  const [isWaiting, setWaiting] = useState(false);
  async function submit(text: (name: string) => string): Promise<void> {
    const pane = text('pane').trim() || undefined;
    setWaiting(!pane);
    await client
      .nameTarget({ name: text('name'), pane, delayMs: pane ? 0 : SWITCH_MS })
      .finally(() => setWaiting(false));
    reload();
  }
  const body = (
    <>
      <FormText name="name" label="Name" hint="Words that you can say, such as editor." required />
      <FormText
        name="pane"
        label="Terminal pane"
        hint="Such as tmux:%3. For a window, leave this empty and click the window within 3 seconds of saving."
      />
    </>
  );
  return (
    <>
      <Card title="Named windows and panes">
        {targets?.length === 0 && (
          <Empty icon="window" title="Nothing has a name yet">
            Name a window, and you can send text to it from anywhere.
          </Empty>
        )}
        {targets?.map(({ name, state, app, title }) => (
          <Row key={name} label={name} hint={[STATES[state], app, title].filter(Boolean).join(' · ')}>
            <IconButton
              icon="trash"
              label={`Forget ${name}`}
              onClick={() => run(() => client.forgetTarget(name).then(reload))}
            />
          </Row>
        ))}
        <Row label={isWaiting ? 'Click the window now' : 'Add a name'}>
          <button
            className="button"
            onClick={() => ask({ title: 'Name a window', action: 'Save', body, submit })}
          >
            <Icon name="plus" />
            Name a window
          </button>
        </Row>
      </Card>
      <ErrorNotice message={problem ?? loadProblem} />
      {dialog}
    </>
  );
}

export function HandsFreePage(): ReactNode {
  const { client, status, settings } = useCore();
  const { problem, run } = useAttempt();
  const { listening, collected } = status.handsFree;
  const key = settings.values.hotkey.handsFree;
  return (
    <>
      <Heading
        title="Hands-free"
        lead="Talk without holding a key. Nothing is sent while the room is silent."
      />
      <Card>
        <Row label={describeListening(status.handsFree)} hint={collected}>
          <button className="button primary" onClick={() => run(() => client.listen({ on: !listening }))}>
            <Icon name={listening ? 'stop' : 'microphone'} />
            {listening ? 'Stop listening' : 'Start listening'}
          </button>
        </Row>
        <SettingSelect name="handsFree.mode" label="What to do with your words" options={MODES} />
        <SettingSelect name="handsFree.pauseMs" label="The pause that ends a line" options={PAUSES} />
        <KeyCapture
          label="Key to start and stop"
          path={['hotkey', 'handsFree']}
          value={key}
          removal={key && 'Remove the key for hands-free'}
        />
        <SettingSwitch name="handsFree.atStart" label="Listen as soon as Saywire starts" />
        <SettingSwitch
          name="handsFree.byMeaning"
          label="Understand commands in other words"
          hint="Needs intents to be turned on at your server."
        />
      </Card>
      <ErrorNotice message={problem} />
      <NamedTargets />
      <Card title="What you can say, between two pauses">
        {PHRASES.map(([phrase, effect]) => (
          <Row key={phrase} label={`“${phrase}”`} hint={effect} />
        ))}
      </Card>
    </>
  );
}
