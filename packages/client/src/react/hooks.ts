import { useEffect, useMemo, useState, useSyncExternalStore } from 'react';
import type { BaseClient } from '../base-client.js';
import type { Capture, CaptureState } from './capture.js';
import { Dictation, textOfTake, type DictationFacts } from './dictation.js';
import { Recorder } from './recorder.js';

export type UseDictation = CaptureState &
  DictationFacts &
  Pick<Dictation, 'start' | 'stop' | 'cancel' | 'retry' | 'clear'> & {
    /** The best text so far, with a paragraph for each take. */
    text: string;
  };

export type UseRecorder = CaptureState & Pick<Recorder, 'start' | 'stop' | 'cancel'>;

function useCapture<More extends object>(capture: Capture<More>): CaptureState & More {
  // Stopped and not cancelled: the microphone is released, and what was said still reaches `onEnd`.
  // The component is gone by then, so a failure has only the console.
  useEffect(() => () => void capture.stop().catch(console.error), [capture]);
  const state = (): CaptureState & More => capture.state;
  return useSyncExternalStore(capture.subscribe, state, state);
}

/** Live transcription of the microphone. Make `client` once: another client starts afresh. */
export function useDictation(client: Pick<BaseClient, 'stream'>): UseDictation {
  const dictation = useMemo(() => new Dictation(client), [client]);
  const state = useCapture(dictation);
  const text = useMemo(() => state.takes.map(textOfTake).filter(Boolean).join('\n\n'), [state.takes]);
  const { start, stop, cancel, retry, clear } = dictation;
  return { ...state, text, start, stop, cancel, retry, clear };
}

/** Records the microphone to a WAV file. */
export function useRecorder(): UseRecorder {
  const [recorder] = useState(() => new Recorder());
  const { start, stop, cancel } = recorder;
  return { ...useCapture(recorder), start, stop, cancel };
}
