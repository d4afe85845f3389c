// Small values that outlive the page. A browser may refuse storage, and then they last for this visit.
import { useCallback, useState } from 'react';

export function recall(name: string): string | undefined {
  try {
    return localStorage.getItem(`saywire.${name}`) ?? undefined;
  } catch {
    return undefined;
  }
}

export function remember(name: string, value: string | undefined): void {
  try {
    if (value === undefined) localStorage.removeItem(`saywire.${name}`);
    else localStorage.setItem(`saywire.${name}`, value);
  } catch {
    // Nothing depends on it.
  }
}

export function useRemembered(name: string, initial: string): [string, (value: string) => void] {
  const [value, setValue] = useState(() => recall(name) ?? initial);
  const choose = useCallback(
    (choice: string) => {
      setValue(choice);
      remember(name, choice);
    },
    [name],
  );
  return [value, choose];
}
