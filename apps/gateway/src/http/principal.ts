import { SaywireError, SCOPES, type Identity, type Role, type Scope } from '@saywire/protocol';

/** Who is asking, as of the moment they asked. `scopes` is what both the key and the role allow. */
export interface Principal extends Identity {
  /** Whether both the user and the plan allow cloud providers. */
  cloudAllowed: boolean;
  /** The latest time, in ms, to which a key or link made by this principal may last. */
  grantsUntil: number | null;
  /** The request in which they asked. Streams that it opens take this id. */
  requestId?: string;
}

const ADMIN_SCOPES: readonly Scope[] = ['metrics', 'admin'];

export const scopesOfRole = (role: Role): Scope[] =>
  SCOPES.filter((scope) => role === 'admin' || !ADMIN_SCOPES.includes(scope));

export function requireScope({ user, scopes }: Principal, scope: Scope): void {
  if (scopes.includes(scope)) return;
  throw new SaywireError(
    'forbidden',
    scopesOfRole(user.role).includes(scope)
      ? `This key lacks the "${scope}" scope. Use a key that has it.`
      : `Only an admin may do that, and ${user.name} is a member. Ask an admin.`,
  );
}
