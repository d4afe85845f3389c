import { Card, ErrorNotice, Heading, Row, useAttempt, useData } from '@saywire/ui';
import { useState, type ReactNode } from 'react';
import { labelOf, remarksOn } from '../../voice-control/assistant/describe.js';
import type { Turn } from '../../voice-control/assistant/schemas.js';
import { useCore, useCoreEvents } from '../core/hooks.js';
import { KeyCapture } from './key-capture.js';
import { SettingSelect, SettingSwitch, SettingText } from './setting-fields.js';
import './assistant.css';

const OUTPUTS = [
  ['show', 'Show it'],
  ['speak', 'Show and speak it'],
  ['insert', 'Insert it at the cursor'],
] as const;
const MEMORIES = [
  [0, 'Not at all'],
  ...[2, 10, 30, 60].map((minutes) => [minutes, `${minutes} minutes`] as const),
] as const;
const SPEEDS = [0.75, 1, 1.25, 1.5, 2].map((speed) => [speed, `${speed}×`] as const);

function useLatestTurn(): Turn | null {
  const { client } = useCore();
  const [turn, setTurn] = useState<Turn | null>(null);
  // The frame reports a core that cannot be reached.
  const { value: atOpening } = useData(['assistant'], client.assistant);
  useCoreEvents((event) => {
    if (event.type === 'assistant' && event.current) setTurn(event.current);
  });
  return turn ?? atOpening?.current ?? null;
}

/** Has room for an answer or an action of any length, which the overlay has not. */
function LatestTurn({ turn }: { turn: Turn }): ReactNode {
  const { client } = useCore();
  const { problem, run } = useAttempt();
  const { request, answer, question } = turn;
  const decide = (confirm: boolean) => () => run(() => client.decide({ id: question!.id, confirm }));
  return (
    <>
      <Card title={labelOf({ hearing: null, current: turn })}>
        <div className="assistant-turn">
          <strong dir="auto">{request}</strong>
          {answer && answer.trim() !== question?.content && <p dir="auto">{answer}</p>}
          {remarksOn(turn) && <p>{remarksOn(turn)}</p>}
          {question?.content && <pre>{question.content}</pre>}
        </div>
        {question && (
          <Row key={question.id} label={question.title} hint={question.reason}>
            <button className="button" onClick={decide(false)}>
              Refuse
            </button>
            <button className="button primary" onClick={decide(true)}>
              Confirm
            </button>
          </Row>
        )}
      </Card>
      <ErrorNotice message={problem} />
    </>
  );
}

export function AssistantPage(): ReactNode {
  const { client, settings } = useCore();
  const { problem, run } = useAttempt();
  const turn = useLatestTurn();
  const key = settings.values.hotkey.assistant;
  return (
    <>
      <Heading
        title="Assistant"
        lead="Ask aloud. It can use your named windows and sequences, and take a note."
      />
      {turn && <LatestTurn turn={turn} />}
      <Card>
        <SettingSwitch
          name="assistant.enabled"
          label="Use the assistant"
          hint="Requests go to your server's LLM, where the assistant must be turned on too."
        />
        <KeyCapture
          label="Key to hold while you ask"
          path={['hotkey', 'assistant']}
          value={key}
          removal={key && 'Remove the key for the assistant'}
        />
        <SettingText
          name="assistant.wakePhrase"
          label="Wake phrase"
          hint="Heard only while hands-free is on."
          placeholder="hey computer"
        />
        <SettingSelect name="assistant.output" label="What to do with the answer" options={OUTPUTS} />
      </Card>
      <Card title="What it knows">
        <SettingSwitch
          name="assistant.selection"
          label="Send the selected text along"
          hint="Every action then needs your confirmation, until the conversation is forgotten."
        />
        <SettingSelect name="assistant.memoryMinutes" label="Remember the conversation" options={MEMORIES} />
        <Row label="Start afresh">
          <button className="button" onClick={() => run(client.forgetConversation)}>
            Forget the conversation
          </button>
        </Row>
      </Card>
      <ErrorNotice message={problem} />
      <Card title="Speech">
        <SettingText
          name="assistant.voice"
          label="Voice"
          hint="One of your server's Piper voices."
          placeholder="The server's own"
        />
        <SettingSelect name="assistant.speed" label="Speed" options={SPEEDS} />
        <SettingSwitch
          name="assistant.stopsForVoice"
          label="Stop speaking when I talk"
          hint="The microphone is open while it speaks. None of that audio leaves this machine."
        />
      </Card>
    </>
  );
}
