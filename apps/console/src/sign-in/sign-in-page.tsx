import { CopyButton } from '@saywire/ui';
import type { ReactNode } from 'react';
import type { Session, SessionState } from './session.js';

interface Props {
  session: Session;
  state: SessionState;
}

function Invitation({ session, state: { invitation, identity, busy } }: Props): ReactNode {
  return (
    <>
      <h1>Welcome, {invitation!.user}</h1>
      <p>
        This link signs you in to Saywire, and works once.
        {identity && ` It replaces your sign-in as ${identity.user.name}.`}
      </p>
      <div className="choices">
        <button className="button primary" disabled={busy} onClick={() => session.acceptInvitation()}>
          Sign in as {invitation!.user}
        </button>
        <button className="button quiet" onClick={() => session.dismiss()}>
          Not now
        </button>
      </div>
    </>
  );
}

function Code({ session, state: { code } }: Props): ReactNode {
  const { userCode, verificationUrl, provider } = code!;
  return (
    <>
      <h1>Enter this code</h1>
      <div className="choices">
        <code className="user-code">{userCode}</code>
        <CopyButton text={userCode} />
      </div>
      {provider === 'browser' && (
        <p>
          On a device where you are signed in, open <code className="address">{verificationUrl}</code>
        </p>
      )}
      <p role="status">This page carries on by itself once you have approved it.</p>
      <div className="choices">
        {provider !== 'browser' && (
          <a className="button primary" href={verificationUrl} target="_blank" rel="noreferrer">
            Open {new URL(verificationUrl).host}
          </a>
        )}
        <button className="button quiet" onClick={() => session.dismiss()}>
          Cancel
        </button>
      </div>
    </>
  );
}

function SignInChoices({ session, state: { providers, hasEnded, busy } }: Props): ReactNode {
  return (
    <>
      <h1>{hasEnded ? 'You are signed out' : 'Sign in to Saywire'}</h1>
      {providers.length > 0 && (
        <div className="choices">
          {providers.map(({ id, name }) => (
            <button
              key={id}
              className="button primary"
              disabled={busy}
              onClick={() => session.signInWith(id)}
            >
              Continue with {name}
            </button>
          ))}
        </div>
      )}
      <p>{providers.length > 0 ? 'Or open' : 'Open'} an invitation link from your admin.</p>
      <button className="button" disabled={busy} onClick={() => session.signInWith('browser')}>
        Approve from another device
      </button>
      <p className="aside">
        Is this your server? Open the link that it printed, or run <code>saywire login --browser</code> for a
        new one.
      </p>
    </>
  );
}

export function SignInPage(props: Props): ReactNode {
  const { invitation, code } = props.state;
  const Step = invitation ? Invitation : code ? Code : SignInChoices;
  return (
    <div className="sign-in">
      <Step {...props} />
    </div>
  );
}
