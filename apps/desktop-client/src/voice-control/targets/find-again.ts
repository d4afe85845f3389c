// Ids do not outlast a restart, and are then given to other windows. These rules say which place is the named one.
import type { PlaceKind } from './schemas.js';

/** A window or a pane that is open now. */
export interface Place {
  id: string;
  /** Its process or terminal device, which tells it from a later place with the same id. */
  owner: string;
  app: string;
  title: string;
}

export interface SavedTarget extends Place {
  name: string;
  kind: PlaceKind;
  /** The identities of the app's other places when this one was last seen. None of them can be it. */
  others: string[];
}

/** Where the owner is not known the app stands in for it. */
export const identityOf = ({ id, owner, app }: Place): string => `${id} ${owner || app}`;

/** The places that could be `saved`: itself, else its app's with its title, else its app's. Only one is a find. */
export function candidatesFor<Found extends Place>(
  saved: SavedTarget,
  open: readonly Found[],
  all: readonly SavedTarget[],
): Found[] {
  const itself = open.find((place) => identityOf(place) === identityOf(saved));
  if (itself) return [itself];
  if (!saved.app) return [];
  const rivals = all.filter(
    (other) =>
      other.kind === saved.kind && other.app === saved.app && identityOf(other) !== identityOf(saved),
  );
  const known = new Set([...saved.others, ...rivals.map(identityOf)]);
  const fresh = open.filter((place) => place.app === saved.app && !known.has(identityOf(place)));
  const lostRivals = rivals.filter((rival) => !open.some((place) => identityOf(place) === identityOf(rival)));
  const titled = fresh.filter(({ title }) => title === saved.title);
  const candidates = titled.length > 0 ? titled : fresh;
  // A lone place that another lost name fits as well, or better, is not known to be this one.
  const isContested = lostRivals.some(({ title }) => titled.length === 0 || title === saved.title);
  return candidates.length === 1 && isContested ? [] : candidates;
}
