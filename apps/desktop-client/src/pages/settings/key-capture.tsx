import { Field, IconButton, useAttempt } from '@saywire/ui';
import { useEffect, useEffectEvent, useState, type ReactNode } from 'react';
import type { SettingsChange } from '../../control/index.js';
import { formatHotkey, parseHotkey } from '../../trigger/hotkey.js';
import { useCore, useCoreEvents } from '../core/hooks.js';

const BUTTONS: Record<number, string> = { 1: 'Mouse3', 3: 'Mouse4', 4: 'Mouse5' };
const MODIFIER = /^(Control|Alt|Shift|Meta)(Left|Right)$/;

/** A modifier's side counts only when there are nothing but modifiers. */
function chordOf(codes: string[]): string {
  const keepsSides = codes.every((code) => MODIFIER.test(code));
  return [...new Set(codes.map((code) => (keepsSides ? code : code.replace(MODIFIER, '$1'))))].join('+');
}

/** Calls `onEnd` at the first release with what was held, or with nothing after Esc or Tab. */
function captureChord(onEnd: (chord?: string) => void, signal: AbortSignal): void {
  const held = new Set<string>();
  const on = <Type extends keyof WindowEventMap>(
    type: Type,
    listener: (event: WindowEventMap[Type]) => void,
  ): void => addEventListener(type, listener, { capture: true, signal });
  const release = (event: Event): void => {
    if (held.size === 0) return;
    event.preventDefault();
    onEnd(chordOf([...held]));
  };
  on('keydown', (event) => {
    const leaves = event.code === 'Tab' && !event.ctrlKey && !event.altKey && !event.metaKey;
    if (leaves || event.code === 'Escape') return onEnd();
    event.preventDefault();
    if (!event.repeat) held.add(event.code);
  });
  on('mousedown', (event) => {
    if (!BUTTONS[event.button]) return;
    event.preventDefault();
    held.add(BUTTONS[event.button]!);
  });
  on('keyup', release);
  on('mouseup', release);
}

interface Props {
  label: string;
  hint?: string;
  path: SettingsChange['path'];
  value?: string;
  /** The label of a button that takes the key away. */
  removal?: string;
}

export function KeyCapture({ label, hint, path, value, removal }: Props): ReactNode {
  const { about, client, store } = useCore();
  const { problem, run } = useAttempt();
  const [isCapturing, setCapturing] = useState(false);
  const nameOf = (chord: string): string => formatHotkey(parseHotkey(chord), about.platform);
  const save = (chord: string | null): void =>
    run(() => store.change([{ path, value: chord === null ? null : nameOf(chord) }]));
  const end = useEffectEvent((chord?: string) => {
    setCapturing(false);
    if (chord !== undefined) save(chord);
  });
  useEffect(() => {
    if (!isCapturing) return;
    const capturing = new AbortController();
    captureChord(end, capturing.signal);
    return () => capturing.abort();
  }, [isCapturing]);
  // The core hears these keys too, and one of them may be a dictation key already.
  useCoreEvents((event) => {
    if (isCapturing && event.type === 'started') run(client.cancel);
  });

  const shown = isCapturing ? 'Press keys…' : value ? nameOf(value) : 'Not set';
  return (
    <Field
      label={label}
      problem={problem}
      hint={isCapturing ? 'Press a key, a chord or a mouse side button. Esc cancels.' : hint}
    >
      {({ id, 'aria-describedby': describedBy }) => (
        <div className="actions">
          {removal && <IconButton icon="trash" label={removal} onClick={() => save(null)} />}
          <button
            id={id}
            className="button key-button"
            aria-label={`${label}: ${shown}`}
            aria-describedby={describedBy}
            aria-pressed={isCapturing}
            onClick={({ currentTarget }) => (currentTarget.focus(), setCapturing(!isCapturing))}
            onBlur={() => setCapturing(false)}
          >
            {shown}
          </button>
        </div>
      )}
    </Field>
  );
}
