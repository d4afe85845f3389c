import { clock, IconButton } from '@saywire/ui';
import { useRef, useState, type ReactNode } from 'react';

/** Starting one recording pauses the one that was playing. */
let playing: HTMLAudioElement | undefined;

/** Nothing is fetched until it is played. */
export function Player({ src, seconds }: { src: string | undefined; seconds: number | null }): ReactNode {
  const audio = useRef<HTMLAudioElement>(null);
  const [state, setState] = useState<'paused' | 'playing' | 'failed'>('paused');
  const [position, setPosition] = useState(0);
  const length = seconds ?? 0;

  function toggle(): void {
    const element = audio.current!;
    if (state === 'playing') return element.pause();
    if (element.error) element.load();
    if (playing !== element) playing?.pause();
    playing = element;
    // The element's own events tell of a failure.
    element.play().catch(() => {});
  }

  return (
    <div className="player">
      <audio
        ref={audio}
        src={src}
        preload="none"
        onPlay={() => setState('playing')}
        onPause={({ currentTarget }) => !currentTarget.error && setState('paused')}
        onError={() => setState('failed')}
        onTimeUpdate={({ currentTarget }) => setPosition(currentTarget.ended ? 0 : currentTarget.currentTime)}
      />
      <IconButton
        icon={state === 'playing' ? 'pause' : 'play'}
        label={state === 'playing' ? 'Pause' : 'Play'}
        onClick={toggle}
      />
      {state === 'failed' ? (
        <span role="alert">This did not play. Check the connection, or download it.</span>
      ) : (
        <>
          <input
            type="range"
            aria-label="Position"
            aria-valuetext={`${clock(position * 1000)} of ${clock(length * 1000)}`}
            max={length}
            step="any"
            value={position}
            style={{ backgroundSize: `${length && (100 * position) / length}% 3px, 100% 3px` }}
            onChange={({ target }) => setPosition((audio.current!.currentTime = target.valueAsNumber))}
          />
          {seconds !== null && <span>{clock((position || seconds) * 1000)}</span>}
        </>
      )}
    </div>
  );
}
