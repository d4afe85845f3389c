import type { SaywireClient } from '@saywire/client/browser';
import type { Identity } from '@saywire/protocol';
import { createContext, useContext } from 'react';
import type { NoteOutbox } from '../notes/note-outbox.js';
import type { ServerStatus } from '../server/use-server-status.js';
import type { Session } from '../sign-in/session.js';

export interface ConsoleParts {
  client: SaywireClient;
  session: Session;
  server: ServerStatus;
  /** Undefined until the server has said who is signed in. */
  identity: Identity | undefined;
  /** Undefined where recording is impossible, or nobody has signed in yet. */
  outbox: NoteOutbox | undefined;
}

export const ConsoleContext = createContext<ConsoleParts | undefined>(undefined);

export const useConsole = (): ConsoleParts => useContext(ConsoleContext)!;

/** For pages without `worksOffline`, which are shown only once it is known. */
export const useIdentity = (): Identity => useConsole().identity!;
