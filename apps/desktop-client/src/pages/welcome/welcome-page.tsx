import { Brand, ErrorNotice, Heading, useAttempt } from '@saywire/ui';
import { useState, type ReactNode } from 'react';
import { describeHotkey } from '../../trigger/bindings.js';
import { useCore } from '../core/hooks.js';
import { CoreNotices } from '../frame/core-notices.js';
import { MainKeyCard } from '../settings/keys-page.js';
import { MicrophoneCard } from '../settings/microphone-page.js';
import { ServerCard } from '../settings/server-card.js';
import { Permissions } from './permissions.js';
import { TryIt } from './try-it.js';

export function WelcomePage(): ReactNode {
  const { settings, about, store } = useCore();
  const { problem, run } = useAttempt();
  const [at, setAt] = useState(0);
  const key = <kbd>{describeHotkey(settings.values.hotkey, about.platform)}</kbd>;
  const howTo =
    settings.values.dictation.gesture === 'toggle' ? (
      <>Tap {key}, say a sentence, and tap it again.</>
    ) : (
      <>Hold {key}, say a sentence, and let go.</>
    );
  const steps: [title: string, lead: ReactNode, content: ReactNode][] = [
    [
      'Welcome to Saywire',
      'Hold a key, speak, and the text is in your app. First, choose a server.',
      <ServerCard />,
    ],
    [
      'Let it hear you',
      'Choose a microphone, and see that the level moves as you talk.',
      <>
        <Permissions />
        <MicrophoneCard />
      </>,
    ],
    ['Choose your key', 'It works in every app.', <MainKeyCard />],
    ['Try it', howTo, <TryIt />],
  ];
  const [title, lead, content] = steps[at]!;
  const isLast = at === steps.length - 1;
  const finish = (): void =>
    run(() =>
      store.change([{ path: ['app', 'welcomed'], value: true }]).then(() => (location.hash = 'history')),
    );
  return (
    <main className="welcome">
      <div className="welcome-bar">
        <Brand />
        <ol className="steps" aria-label="Steps">
          {steps.map(([name], index) => (
            <li key={name} aria-current={index === at ? 'step' : undefined}>
              <span className="visually-hidden">{name}</span>
            </li>
          ))}
        </ol>
      </div>
      <Heading title={title} lead={lead} />
      {isLast && <CoreNotices />}
      {content}
      <ErrorNotice message={problem} />
      <div className="welcome-bar">
        <button className="button quiet" onClick={at === 0 ? finish : () => setAt(at - 1)}>
          {at === 0 ? 'Skip set-up' : 'Back'}
        </button>
        <button className="button primary" onClick={isLast ? finish : () => setAt(at + 1)}>
          {isLast ? 'Finish' : 'Continue'}
        </button>
      </div>
    </main>
  );
}
