import { useDictation, type UseDictation } from '@saywire/client/react';
import {
  createContext,
  useContext,
  useEffect,
  useMemo,
  useRef,
  useState,
  type ReactNode,
  type RefObject,
} from 'react';
import { useConsole } from '../frame/console-context.js';

interface Draft {
  /** Undefined until the user chooses to edit. From then on it is the text, and takes go into it. */
  text: string | undefined;
  setText(text: string | undefined): void;
  /** How many of the takes it holds. */
  taken: RefObject<number>;
}

const DraftContext = createContext<Draft | undefined>(undefined);
const DictationContext = createContext<UseDictation | undefined>(undefined);

/** Above the pages, so that dictated text is still there after a visit to another. */
export function DictationProvider({ children }: { children: ReactNode }): ReactNode {
  const { client, session } = useConsole();
  const dictation = useDictation(client);
  const { error } = dictation;
  useEffect(() => {
    if (error?.code === 'unauthorized') session.recheck();
  }, [session, error]);
  const [text, setText] = useState<string>();
  const taken = useRef(0);
  const draft = useMemo(() => ({ text, setText, taken }), [text]);
  return (
    <DictationContext value={dictation}>
      <DraftContext value={draft}>{children}</DraftContext>
    </DictationContext>
  );
}

export const useDraft = (): Draft => useContext(DraftContext)!;
export const useSharedDictation = (): UseDictation => useContext(DictationContext)!;
