import { Card, Heading } from '@saywire/ui';
import type { ReactNode } from 'react';
import { useCore } from '../core/hooks.js';
import { MicrophoneCard } from './microphone-card.js';
import { SettingSelect, SettingSwitch } from './setting-fields.js';

const SHARES = [
  [0, 'Silent'],
  [25, 'A quarter'],
  [50, 'Half'],
  [75, 'Three quarters'],
] as const;

export function MicrophonePage(): ReactNode {
  const { duck } = useCore().settings.values.microphone;
  return (
    <>
      <Heading
        title="Microphone"
        lead="Audio is not stored, except for a take that could not be delivered."
      />
      <MicrophoneCard title="Input" />
      <Card title="During a take">
        <SettingSwitch
          name="microphone.warm"
          label="Keep the microphone open"
          hint="Catches the two seconds before your key. The system's recording light stays on, and Bluetooth headsets sound worse."
        />
        <SettingSwitch
          name="microphone.cues"
          label="Play sounds"
          hint="When a take starts, stops or fails."
        />
        <SettingSwitch name="microphone.duck" label="Turn other audio down" />
        {duck && (
          <SettingSelect name="microphone.duckPercent" label="Its volume meanwhile" options={SHARES} />
        )}
      </Card>
    </>
  );
}
