import type { CaptureState } from '@saywire/client/react';
import { clock, Icon, LevelMeter } from '@saywire/ui';
import type { ReactNode } from 'react';

interface Props {
  state: CaptureState;
  canRecord: boolean;
  onRecord(): void;
  onStop(): unknown;
  /** Shown under the clock between recordings. */
  children?: ReactNode;
}

const PHASE_LABELS = { starting: 'Starting…', recording: 'Listening', finishing: 'Finishing…' };

export function RecorderBar({ state, canRecord, onRecord, onStop, children }: Props): ReactNode {
  const { phase } = state;
  const idle = phase === 'idle';
  // Not `disabled`, which would take the keyboard's focus away between stopping and recording again.
  const inactive = idle ? !canRecord : phase === 'finishing';
  return (
    <div className="recorder" data-phase={phase}>
      <button
        className="record"
        aria-disabled={inactive}
        onClick={inactive ? undefined : idle ? onRecord : onStop}
      >
        <Icon name={idle ? 'microphone' : 'stop'} />
        {idle ? 'Record' : 'Stop'}
      </button>
      <LevelMeter levels={state.levels} />
      <div className="readout">
        <span className="clock">{clock(state.seconds * 1000)}</span>
        <span role="status" aria-label="Recording">
          {idle ? children : PHASE_LABELS[phase]}
        </span>
      </div>
    </div>
  );
}
