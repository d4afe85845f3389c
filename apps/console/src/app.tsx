import type { SaywireClient } from '@saywire/client/browser';
import { Brand, Notice, useData } from '@saywire/ui';
import { useMemo, useSyncExternalStore, type ReactNode } from 'react';
import { DictationProvider } from './dictate/dictation-context.js';
import { ConsoleContext } from './frame/console-context.js';
import { Frame } from './frame/frame.js';
import { useOutbox } from './notes/use-outbox.js';
import { useServerStatus } from './server/use-server-status.js';
import type { Session } from './sign-in/session.js';
import { SignInPage } from './sign-in/sign-in-page.js';

const ASK_AGAIN_MS = 5000;

export function App({ client, session }: { client: SaywireClient; session: Session }): ReactNode {
  const server = useServerStatus(client);
  const account = useSyncExternalStore(session.subscribe, () => session.state);
  const { status, identity, ownerId, invitation, isReadingLink, problem } = account;
  const isReachable = server.state !== 'checking' && server.state !== 'unreachable';
  const outbox = useOutbox(client, ownerId, isReachable && identity !== undefined);
  const parts = useMemo(
    () => ({ client, session, server, identity, outbox }),
    [client, session, server, identity, outbox],
  );

  // Once a server that did not say who is signed in can be reached, it is asked until it does.
  useData(['sign-in'], () => session.refresh().then(() => null), {
    enabled: status === 'unknown' && isReachable,
    refetchInterval: ASK_AGAIN_MS,
  });

  const close = (
    <button className="button" onClick={() => session.dismiss()}>
      Close
    </button>
  );
  const notice = problem && (
    <Notice tone="problem" title="That did not work" action={close}>
      {problem}
    </Notice>
  );
  const asksToSignIn = invitation || (status === 'signed-out' && !isReadingLink);
  const showsPages = !invitation && (status === 'signed-in' || status === 'unknown');
  return (
    <ConsoleContext value={parts}>
      {/* Words stay through a lapsed sign-in, but are not shown to the next person. */}
      <DictationProvider key={ownerId}>
        {showsPages && <Frame>{notice}</Frame>}
        {asksToSignIn && (
          <main className="entrance">
            <Brand />
            {notice}
            <SignInPage session={session} state={account} />
          </main>
        )}
      </DictationProvider>
    </ConsoleContext>
  );
}
