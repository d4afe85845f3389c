import { Changes, clock, Icon, LevelMeter, LiveText } from '@saywire/ui';
import type { ReactNode } from 'react';
import type { TakeView } from '../../shell/take-view.js';

/** More than fits, and little enough to lay out at every level. */
const TAIL_CHARS = 600;

function Preview({ text, replacing }: NonNullable<TakeView['preview']>): ReactNode {
  if (replacing === undefined) return <p dir="auto">{text}</p>;
  return <Changes before={replacing} after={text} labels={['Selected', 'Rewritten']} />;
}

/** Has nothing that can be pressed or focused. */
export function TakePanel({ view }: { view: TakeView }): ReactNode {
  const { phase, label, detail, text, preview, answer, action } = view;
  const lines = [
    { id: 'said', text: text.final.slice(-TAIL_CHARS), final: true },
    { id: 'saying', text: text.partial.slice(-TAIL_CHARS).trim(), final: false },
  ].filter((line) => line.text);
  // Nothing is read out while the microphone is open, where it would be taken for speech.
  const isSpoken = !['connecting', 'recording', 'processing', 'hands-free'].includes(phase);
  return (
    <>
      <p className="visually-hidden" role="status" aria-live="polite">
        {isSpoken && [label, preview?.text, answer, action, detail].filter(Boolean).join(' ')}
      </p>
      {phase !== 'idle' && (
        <div className="take" data-phase={phase}>
          {answer && (
            <p className="take-answer" dir="auto">
              {answer}
            </p>
          )}
          {action && <pre className="take-action">{action}</pre>}
          {preview ? (
            <div className="take-preview">
              <Preview {...preview} />
            </div>
          ) : (
            lines.length > 0 && (
              <div className="take-text">
                <LiveText lines={lines} />
              </div>
            )
          )}
          <div className="take-bar">
            {phase === 'done' ? <Icon name="check" /> : <span className="take-light" />}
            <strong>{label}</strong>
            {(phase === 'recording' || phase === 'paused') && (
              <>
                <LevelMeter levels={view.levels} />
                <span className="take-clock">{clock(view.durationMs)}</span>
              </>
            )}
          </div>
          {detail && <p className="take-detail">{detail}</p>}
        </div>
      )}
    </>
  );
}
