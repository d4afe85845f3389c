import type { SignInProvider } from '@saywire/protocol';

export interface LinkRow {
  id: string;
  userId: string;
  madeByKeyId: string | null;
  hash: string;
  /** With `grantsUntil`, the bounds of the key that made the link, which the sign-in inherits. */
  scopes: string;
  grantsUntil: number | null;
  expiresAt: number;
}

declare module '../../storage/tables.js' {
  interface Tables {
    signInLinks: LinkRow;
    identities: { issuer: string; subject: string; userId: string };
    /** Device flows under way. They are stored, so that any gateway can answer the next poll. */
    deviceSignIns: {
      hash: string;
      provider: SignInProvider;
      deviceCode: string;
      intervalMs: number;
      nextPollAt: number;
      expiresAt: number;
    };
  }
}
