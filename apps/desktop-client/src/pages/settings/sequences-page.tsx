import {
  Card,
  Empty,
  ErrorNotice,
  Heading,
  IconButton,
  Row,
  useAttempt,
  useData,
  useDialog,
} from '@saywire/ui';
import type { ReactNode } from 'react';
import { describeActivity } from '../../voice-control/sequences/schemas.js';
import { useCore } from '../core/hooks.js';
import { SettingSwitch } from './setting-fields.js';

const PHRASES = [
  [
    'Record sequence sign off',
    'Records your keys and clicks under that name, until Esc or "stop recording".',
  ],
  ['Save the recording', 'Once you have checked its keys here.'],
  ['Play sign off', 'Esc or "stop" ends it at once.'],
] as const;

function Review(): ReactNode {
  const { client } = useCore();
  const { value: review, problem: loadProblem } = useData(['recorded-sequence'], client.reviewRecording);
  const { problem, run } = useAttempt();
  if (!review) return <ErrorNotice message={loadProblem} />;
  return (
    <>
      <Card title={`Recorded for "${review.name}"`}>
        <ol className="recorded-steps">
          {review.steps.map((step, index) => (
            <li key={index}>{step}</li>
          ))}
        </ol>
        <Row label="Check that it holds no password" hint={review.notes.join(' ')}>
          <button className="button" onClick={() => run(client.discardRecording)}>
            Discard
          </button>
          <button className="button primary" onClick={() => run(client.saveRecording)}>
            Save
          </button>
        </Row>
      </Card>
      <ErrorNotice message={problem} />
    </>
  );
}

export function SequencesPage(): ReactNode {
  const { client, status } = useCore();
  const activity = status.sequence;
  const {
    value: sequences,
    problem: loadProblem,
    reload,
  } = useData(['sequences', activity?.phase], client.sequences);
  const { problem, run } = useAttempt();
  const [dialog, ask] = useDialog();
  const askToDelete = (name: string): void =>
    ask({
      title: `Delete "${name}"?`,
      action: 'Delete',
      body: <p>Its file is deleted too.</p>,
      submit: () => client.deleteSequence(name).then(reload),
    });
  return (
    <>
      <Heading title="Sequences" lead="Clicks, keys and text that you record once and play by name." />
      <Card>
        <SettingSwitch name="sequences.enabled" label="Allow sequences to be recorded and played" />
        {activity && activity.phase !== 'reviewing' && (
          <Row {...describeActivity(activity)}>
            <button className="button primary" onClick={() => run(client.stopSequence)}>
              Stop
            </button>
          </Row>
        )}
      </Card>
      {activity?.phase === 'reviewing' && <Review />}
      <Card title="Saved sequences">
        {sequences?.length === 0 && (
          <Empty icon="window" title="There are none yet">
            Say a phrase below while hands-free is on, or run “saywire sequences record”.
          </Empty>
        )}
        {sequences?.map(({ name, description, stepCount, problem }) => (
          <Row key={name} label={name} hint={problem ?? description ?? `Steps: ${stepCount}`}>
            <IconButton icon="trash" label={`Delete ${name}`} onClick={() => askToDelete(name)} />
          </Row>
        ))}
      </Card>
      <ErrorNotice message={problem ?? loadProblem} />
      <Card title="What you can say while hands-free is on">
        {PHRASES.map(([phrase, effect]) => (
          <Row key={phrase} label={`“${phrase}”`} hint={effect} />
        ))}
      </Card>
      {dialog}
    </>
  );
}
