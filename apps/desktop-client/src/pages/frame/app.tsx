import { Brand, Icon, Notice, useFragment, type IconName } from '@saywire/ui';
import { useSyncExternalStore, type ReactNode } from 'react';
import type { CoreStore } from '../core/core-store.js';
import { useCore } from '../core/hooks.js';
import { DictionaryPage, SnippetsPage } from '../dictionary/dictionary-page.js';
import { HistoryPage } from '../history/history-page.js';
import { LogsPage } from '../logs/logs-page.js';
import { AppRulesPage } from '../settings/app-rules-page.js';
import { AssistantPage } from '../settings/assistant-page.js';
import { GeneralPage } from '../settings/general-page.js';
import { HandsFreePage } from '../settings/hands-free-page.js';
import { KeysPage } from '../settings/keys-page.js';
import { MicrophonePage } from '../settings/microphone-page.js';
import { SequencesPage } from '../settings/sequences-page.js';
import { WritingPage } from '../settings/writing-page.js';
import { WelcomePage } from '../welcome/welcome-page.js';
import { CoreNotices } from './core-notices.js';

const PAGES: Record<string, [label: string, icon: IconName, Page: () => ReactNode]> = {
  history: ['History', 'clock', HistoryPage],
  dictionary: ['Dictionary', 'book', DictionaryPage],
  snippets: ['Snippets', 'snippet', SnippetsPage],
  general: ['General', 'sliders', GeneralPage],
  microphone: ['Microphone', 'microphone', MicrophonePage],
  keys: ['Keys', 'keyboard', KeysPage],
  'hands-free': ['Hands-free', 'person', HandsFreePage],
  sequences: ['Sequences', 'play', SequencesPage],
  assistant: ['Assistant', 'note', AssistantPage],
  writing: ['Writing', 'pen', WritingPage],
  apps: ['App rules', 'window', AppRulesPage],
  logs: ['Logs', 'list', LogsPage],
};

const STATE_LABELS = {
  idle: 'Ready',
  recording: 'Listening',
  paused: 'Paused',
  processing: 'Finishing',
  confirming: 'Waiting for you',
};

function Frame({ lost }: { lost?: string }): ReactNode {
  const { status, settings } = useCore();
  const asked = useFragment().slice(1);
  if (asked === 'welcome' || (!asked && !settings.values.app.welcomed)) return <WelcomePage />;
  const current = Object.hasOwn(PAGES, asked) ? asked : 'history';
  const Page = PAGES[current]![2];
  const label = status.handsFree.listening ? 'Listening hands-free' : STATE_LABELS[status.state];
  const hasProblems = status.state === 'idle' && status.problems.length > 0;
  return (
    <div className="frame">
      <header className="sidebar">
        <Brand />
        <nav aria-label="Pages">
          {Object.entries(PAGES).map(([id, [label, icon]]) => (
            <a key={id} href={`#${id}`} aria-current={id === current ? 'page' : undefined}>
              <Icon name={icon} />
              {label}
            </a>
          ))}
        </nav>
        {/* Not a live region: a screen reader's voice would be recorded. */}
        <span className="server-status" data-state={lost ? 'failed' : hasProblems ? 'attention' : 'ready'}>
          {lost ? 'Not running' : hasProblems ? 'Needs attention' : label}
        </span>
      </header>
      <main key={current}>
        {lost ? (
          <Notice tone="problem" title="Saywire cannot be reached">
            {lost}
          </Notice>
        ) : (
          <CoreNotices />
        )}
        <Page />
      </main>
    </div>
  );
}

export function App({ store }: { store: CoreStore }): ReactNode {
  const { facts, lost } = useSyncExternalStore(store.subscribe, () => store.state);
  if (facts) return <Frame lost={lost?.message} />;
  if (!lost) return null;
  return (
    <main className="welcome">
      <Brand />
      <h1>{lost.code === 'unauthorized' ? 'You need a new link' : 'Saywire cannot be reached'}</h1>
      <p className="lead">{lost.message}</p>
    </main>
  );
}
