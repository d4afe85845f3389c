import { capitalised, Card, Heading, MODE_HINTS, Notice, Select } from '@saywire/ui';
import { useState, type ReactNode } from 'react';
import { describeHotkey, describeRawKey } from '../../trigger/bindings.js';
import { useCore } from '../core/hooks.js';
import { KeyCapture } from './key-capture.js';
import { SettingSelect, SettingSwitch } from './setting-fields.js';
import { useModeOptions } from './use-modes.js';

const GESTURES = [
  ['hold', 'Hold to talk'],
  ['toggle', 'Tap to start and stop'],
  ['both', 'Hold or tap'],
] as const;
const LENGTHS = [1, 5, 10, 30, 60].map(
  (minutes) => [minutes * 60, minutes === 1 ? '1 minute' : `${minutes} minutes`] as const,
);

export function MainKeyCard({ title, children }: { title?: string; children?: ReactNode }): ReactNode {
  const { settings, about } = useCore();
  return (
    <>
      <Card title={title}>
        <KeyCapture
          label="Dictation key"
          hint="One that types nothing works best. Esc cancels a take."
          path={['hotkey', 'key']}
          value={describeHotkey(settings.values.hotkey, about.platform)}
        />
        <SettingSelect name="dictation.gesture" label="How to use it" options={GESTURES} />
        {children}
      </Card>
      {settings.hotkeyWarnings.map((warning) => (
        <Notice key={warning} tone="caution" title="This key may get in your way">
          {warning}
        </Notice>
      ))}
    </>
  );
}

function ModeKeys(): ReactNode {
  const { modes } = useCore().settings.values.hotkey;
  const [added, setAdded] = useState<string[]>([]);
  const names = [...new Set([...Object.keys(modes), ...added])];
  const unused = useModeOptions().filter(([name]) => !names.includes(name));
  return (
    <Card title="A key for each mode">
      {names.map((name) => (
        <KeyCapture
          key={name}
          label={capitalised(name)}
          hint={MODE_HINTS[name]}
          path={['hotkey', 'modes', name]}
          value={modes[name]}
          removal={modes[name] && `Remove the key for ${name}`}
        />
      ))}
      <Select
        label="Add a key for"
        value=""
        options={[['', 'Choose a mode'], ...unused]}
        onChange={(name) => setAdded([...added, name])}
      />
    </Card>
  );
}

export function KeysPage(): ReactNode {
  const { settings, about } = useCore();
  const { hotkey, dictation } = settings.values;
  return (
    <>
      <Heading title="Keys" lead="Choose a key's button, then press the keys that you want." />
      <MainKeyCard title="Dictation">
        <KeyCapture
          label="Insert the last text again"
          path={['hotkey', 'pasteLast']}
          value={hotkey.pasteLast}
          removal={hotkey.pasteLast && 'Remove the key for the last text'}
        />
        <KeyCapture
          label="Swap it for the words as heard"
          hint="They are copied where the text cannot be deleted safely. On Wayland, choose a key with a letter."
          path={['hotkey', 'useRaw']}
          value={describeRawKey(hotkey, about.platform)}
        />
      </MainKeyCard>
      <ModeKeys />
      <Card title="More">
        {dictation.gesture === 'hold' && (
          <SettingSwitch
            name="dictation.doubleTapEnter"
            label="Double-tap for Enter"
            hint="Right after a paste, to send a message."
          />
        )}
        <SettingSelect
          name="dictation.maxSeconds"
          label="Longest take"
          hint="It then ends by itself, and its text is inserted."
          options={LENGTHS}
        />
        <SettingSwitch
          name="hotkey.enabled"
          label="Listen for these keys"
          hint='Turn this off if your desktop runs "saywire toggle" instead.'
        />
      </Card>
    </>
  );
}
