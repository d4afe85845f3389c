// Routes live in the fragment, so the pages work under any path prefix and the server needs no rule for them.
import { useFragment } from '@saywire/ui';
import { useMemo } from 'react';

export const href = (...segments: string[]): string => `#/${segments.map(encodeURIComponent).join('/')}`;

export const navigate = (...segments: string[]): void => location.assign(href(...segments));

function segmentsOf(fragment: string): string[] {
  try {
    return fragment.startsWith('#/') ? fragment.slice(2).split('/').map(decodeURIComponent) : [];
  } catch {
    return [fragment];
  }
}

/** `#/meetings/42` gives `['meetings', '42']`. */
export function useRoute(): string[] {
  const fragment = useFragment();
  return useMemo(() => segmentsOf(fragment), [fragment]);
}
