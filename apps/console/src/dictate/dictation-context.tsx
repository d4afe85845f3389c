import { useDictation, type UseDictation } from '@saywire/client/react';
import { createContext, useContext, useEffect, type ReactNode } from 'react';
import { useConsole } from '../frame/console-context.js';

const DictationContext = createContext<UseDictation | undefined>(undefined);

/** Above the pages, so that dictated text is still there after a visit to another. */
export function DictationProvider({ children }: { children: ReactNode }): ReactNode {
  const { client, session } = useConsole();
  const dictation = useDictation(client);
  const { error } = dictation;
  useEffect(() => {
    if (error?.code === 'unauthorized') session.doubt();
  }, [session, error]);
  return <DictationContext value={dictation}>{children}</DictationContext>;
}

export const useSharedDictation = (): UseDictation => useContext(DictationContext)!;
