import { speakerLabel, type Line, type Speaker } from '@saywire/protocol';
import { memo, useLayoutEffect, useRef, useState, type ReactNode } from 'react';
import { hueOf } from '../wording.js';

const BAR_PX = 4;
const WAVE_PX = 44;
const LANE_PX = 7;
/** Room noise is not magnified to look like speech. */
const QUIETEST_SCALE = 0.04;
/** With more speakers than this, lanes get thinner instead of the player taller. */
const FULL_LANES = 5;

interface Props {
  peaks: readonly number[];
  lines: readonly Line[];
  speakers: readonly Speaker[];
  duration: number;
}

function wavePath(peaks: readonly number[], width: number): string {
  const bars = Math.floor(width / BAR_PX);
  const levels = Array.from({ length: bars }, (_, bar) => {
    const from = Math.floor((bar * peaks.length) / bars);
    const some = peaks.slice(from, Math.max(from + 1, Math.floor(((bar + 1) * peaks.length) / bars)));
    return some.reduce((sum, peak) => sum + peak, 0) / (some.length || 1);
  });
  // Not the loudest bar, or one slammed door would flatten the meeting.
  const loud = Math.max(QUIETEST_SCALE, levels.toSorted((a, b) => b - a)[Math.floor(bars / 50)] ?? 0);
  return levels
    .map((level, bar) => {
      const height = Math.min(1, level / loud) * (WAVE_PX - 4);
      return `M${(bar + 0.5) * BAR_PX} ${((WAVE_PX - height) / 2).toFixed(1)}v${height.toFixed(1)}`;
    })
    .join('');
}

const lanePath = (lines: readonly Line[], y: number, pxPerSecond: number): string =>
  lines
    .map(
      ({ start, duration }) =>
        `M${(start * pxPerSecond).toFixed(1)} ${y}h${(duration * pxPerSecond).toFixed(2)}`,
    )
    .join('');

/** The waveform, from the server's peaks, and under it a lane for each speaker. */
export const Timeline = memo(function Timeline({ peaks, lines, speakers, duration }: Props): ReactNode {
  const svg = useRef<SVGSVGElement>(null);
  const [width, setWidth] = useState(0);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([entry]) => setWidth(entry!.contentRect.width));
    observer.observe(svg.current!);
    return () => observer.disconnect();
  }, []);
  const lanePx = LANE_PX * Math.min(1, FULL_LANES / speakers.length);
  const label =
    speakers.length > 0
      ? `Waveform, and when these spoke: ${speakers.map(speakerLabel).join(', ')}`
      : 'Waveform';
  return (
    <svg
      ref={svg}
      className="timeline"
      height={WAVE_PX + 4 + lanePx * speakers.length}
      role="img"
      aria-label={label}
    >
      <path className="wave" d={wavePath(peaks, width)} />
      {speakers.map((speaker, lane) => {
        const y = WAVE_PX + 4 + (lane + 0.5) * lanePx;
        const own = lines.filter((line) => line.speaker?.id === speaker.id);
        return (
          <g key={speaker.id} data-hue={hueOf(speaker)} strokeWidth={lanePx * 0.65}>
            <path className="lane-track" d={`M0 ${y}H${width}`} />
            <path className="lane" d={lanePath(own, y, width / duration)} />
          </g>
        );
      })}
    </svg>
  );
});
