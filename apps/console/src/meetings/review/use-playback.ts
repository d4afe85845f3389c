import { useEffect, useMemo, useState } from 'react';

/** The element's own `timeupdate` comes four times a second, which skips short words. */
const TICK_MS = 80;

export interface Playback {
  /** Undefined until something has been played or sought. */
  position: number | undefined;
  state: 'paused' | 'playing' | 'failed';
  /** The last move that the transcript should follow. */
  jump: { seconds: number } | undefined;
  /** From there, or from where it is. */
  play(seconds?: number): void;
  pause(): void;
  jumpTo(seconds: number): void;
  setRate(rate: number): void;
}

/** The browser fetches only the ranges that it plays, and never decodes the whole. */
export function usePlayback(url: string): Playback {
  const [audio] = useState(() => Object.assign(new Audio(), { preload: 'none', src: url }));
  const [position, setPosition] = useState<number>();
  const [state, setState] = useState<Playback['state']>('paused');
  const [jump, setJump] = useState<Playback['jump']>();

  useEffect(() => {
    audio.onplaying = () => setState('playing');
    audio.onpause = () => audio.error || setState('paused');
    audio.onerror = () => setState('failed');
    audio.onended = () => setPosition(audio.duration);
    return () => audio.pause();
  }, [audio]);

  useEffect(() => {
    if (state !== 'playing') return;
    const timer = setInterval(() => setPosition(audio.currentTime), TICK_MS);
    return () => clearInterval(timer);
  }, [audio, state]);

  const controls = useMemo(() => {
    const seek = (seconds: number): void => setPosition((audio.currentTime = seconds));
    return {
      play(seconds?: number) {
        const from = seconds ?? (audio.error ? audio.currentTime : undefined);
        if (audio.error) audio.load();
        if (from !== undefined) seek(from);
        // The element's own events tell of a failure.
        audio.play().catch(() => {});
      },
      pause: () => audio.pause(),
      jumpTo(seconds: number) {
        seek(seconds);
        setJump({ seconds });
      },
      setRate: (rate: number) => void (audio.playbackRate = audio.defaultPlaybackRate = rate),
    };
  }, [audio]);
  return { position, state, jump, ...controls };
}
