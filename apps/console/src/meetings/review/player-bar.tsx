import { Dropdown, Icon } from '@saywire/ui';
import type { KeyboardEvent, ReactNode } from 'react';
import { timeIn } from '../wording.js';
import type { Playback } from './use-playback.js';

const RATES = [0.75, 1, 1.25, 1.5, 2];
/** A slider's own step is a hundredth of its length: two minutes in a long meeting. */
const STEP_SECONDS: Record<string, number> = {
  ArrowLeft: -5,
  ArrowDown: -5,
  ArrowRight: 5,
  ArrowUp: 5,
  PageDown: -60,
  PageUp: 60,
};

/** `children` is the picture that the slider lies over. */
export function PlayerBar({
  playback,
  duration,
  children,
}: {
  playback: Playback;
  duration: number;
  children: ReactNode;
}): ReactNode {
  const { position = 0, state, jumpTo } = playback;
  const isPlaying = state === 'playing';
  const toggle = (): void => (isPlaying ? playback.pause() : playback.play());
  function onKeyDown(event: KeyboardEvent): void {
    const step = STEP_SECONDS[event.key];
    if (step) jumpTo(Math.min(duration, Math.max(0, position + step)));
    else if (event.key === ' ') toggle();
    else return;
    event.preventDefault();
  }
  return (
    <section className="player-bar" aria-label="Player">
      <button className="play" aria-label={isPlaying ? 'Pause' : 'Play'} onClick={toggle}>
        <Icon name={isPlaying ? 'pause' : 'play'} />
      </button>
      <div className="scrubber">
        {children}
        {position > 0 && (
          <span className="played" style={{ width: `${Math.min(100, (100 * position) / duration)}%` }} />
        )}
        <input
          type="range"
          aria-label="Position"
          aria-valuetext={`${timeIn(position)} of ${timeIn(duration)}`}
          max={duration}
          step="any"
          value={position}
          onChange={({ target }) => jumpTo(target.valueAsNumber)}
          onKeyDown={onKeyDown}
        />
      </div>
      <div className="player-readout">
        <span>
          <strong>{timeIn(position)}</strong> <span className="length">/ {timeIn(duration)}</span>
        </span>
        <Dropdown
          aria-label="Speed"
          defaultValue={1}
          onChange={({ target }) => playback.setRate(Number(target.value))}
        >
          {RATES.map((rate) => (
            <option key={rate} value={rate}>
              {rate}×
            </option>
          ))}
        </Dropdown>
      </div>
      {state === 'failed' && (
        <p className="field-problem" role="alert">
          The audio did not play. Check the connection, and press Play again.
        </p>
      )}
    </section>
  );
}
