import { Card, Heading, LevelMeter, Row, useData } from '@saywire/ui';
import { useEffect, useState, type ReactNode } from 'react';
import { levelLineSchema, shellApi, type LevelLine } from '../../shell/page-routes.js';
import { READ_WITH_STATUS } from '../core/core-store.js';
import { useCore } from '../core/hooks.js';
import { SettingSelect, SettingSwitch } from './setting-fields.js';

const SILENCE = Array<number>(32).fill(0);
/** About -36 dBFS: above a quiet room, below quiet speech. */
const SPEECH_LEVEL = 0.4;

async function readLevels(
  reply: Response,
  signal: AbortSignal,
  onLine: (line: LevelLine) => void,
): Promise<void> {
  if (!reply.ok) throw new Error(((await reply.json()) as { error: Error }).error.message);
  let rest = '';
  const lines = new WritableStream<string>({
    write(text) {
      const whole = (rest + text).split('\n');
      rest = whole.pop()!;
      for (const line of whole) onLine(levelLineSchema.parse(JSON.parse(line)));
    },
  });
  await reply.body!.pipeThrough(new TextDecoderStream()).pipeTo(lines, { signal });
}

function LevelTest(): ReactNode {
  const { open, settings } = useCore();
  const [isOn, setOn] = useState(false);
  const [levels, setLevels] = useState(SILENCE);
  const [finding, setFinding] = useState<string>();
  useEffect(() => {
    if (!isOn) return;
    const leaving = new AbortController();
    setFinding('Say something.');
    const onLine = ({ level, problem }: LevelLine): void => {
      if (level === undefined) return setFinding(problem);
      setLevels((earlier) => [...earlier.slice(1), level]);
      if (level > SPEECH_LEVEL) setFinding('Saywire can hear you.');
    };
    open(shellApi.level.path, { method: 'POST' })
      .then((reply) => readLevels(reply, leaving.signal, onLine))
      .finally(() => leaving.signal.aborted || setOn(false))
      .catch((error: Error) => leaving.signal.aborted || setFinding(error.message));
    return () => {
      leaving.abort();
      setLevels(SILENCE);
    };
  }, [isOn, settings.values.microphone.device]);
  return (
    <Row
      label="Input level"
      hint={<span role="status">{finding ?? 'The test stays on this computer.'}</span>}
    >
      <div className="level" data-on={isOn}>
        <LevelMeter levels={levels} />
      </div>
      <button className="button" onClick={() => (setOn(!isOn), setFinding(undefined))}>
        {isOn ? 'Stop' : 'Test'}
      </button>
    </Row>
  );
}

export function MicrophoneCard({ title }: { title?: string }): ReactNode {
  const { client } = useCore();
  // The status is read anew when the window gets the focus, which is when a device may have been plugged in.
  const { value: devices = [], problem } = useData([READ_WITH_STATUS, 'microphones'], client.microphones);
  const names = [...new Set(devices.map(({ name }) => name))];
  return (
    <Card title={title}>
      <SettingSelect
        name="microphone.device"
        label="Microphone"
        hint={problem}
        options={[['', "The system's default"], ...names.map((name) => [name, name] as const)]}
      />
      <LevelTest />
    </Card>
  );
}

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
