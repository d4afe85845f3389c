// Ids do not outlast a restart, and are then given to other windows. These rules say which target is the named one.
import type { TargetKind } from './schemas.js';

/** A window or a pane that is open now. */
export interface TargetInfo {
  id: string;
  /** Its process or terminal device, which tells it from a later target with the same id. */
  owner: string;
  app: string;
  title: string;
}

export interface SavedTarget extends TargetInfo {
  name: string;
  kind: TargetKind;
  /** The identities of the app's other windows or panes when this one was last seen. None of them can be it. */
  others: string[];
}

/** Where the owner is not known the app stands in for it. */
export const identityOf = ({ id, owner, app }: TargetInfo): string => `${id} ${owner || app}`;

/** The targets that could be `saved`: itself, else its app's with its title, else its app's. It counts as found only if there is exactly one. */
export function candidatesFor<Found extends TargetInfo>(
  saved: SavedTarget,
  open: readonly Found[],
  all: readonly SavedTarget[],
): Found[] {
  const itself = open.find((target) => identityOf(target) === identityOf(saved));
  if (itself) return [itself];
  if (!saved.app) return [];
  const rivals = all.filter(
    (other) =>
      other.kind === saved.kind && other.app === saved.app && identityOf(other) !== identityOf(saved),
  );
  const known = new Set([...saved.others, ...rivals.map(identityOf)]);
  const fresh = open.filter((target) => target.app === saved.app && !known.has(identityOf(target)));
  const lostRivals = rivals.filter(
    (rival) => !open.some((target) => identityOf(target) === identityOf(rival)),
  );
  const titled = fresh.filter(({ title }) => title === saved.title);
  const candidates = titled.length > 0 ? titled : fresh;
  // A lone target that another lost name fits as well, or better, is not known to be this one.
  const isContested = lostRivals.some(({ title }) => titled.length === 0 || title === saved.title);
  return candidates.length === 1 && isContested ? [] : candidates;
}
