// Fields that are bound to a key of desktop.toml, and apply it as soon as it changes.
import { Select, Switch, TextField, useAttempt } from '@saywire/ui';
import { useState, type ReactNode } from 'react';
import type { DesktopSettings } from '../../settings/schema.js';
import { useCore } from '../core/hooks.js';

export type SettingKey = {
  [Section in keyof DesktopSettings]: `${Section}.${keyof DesktopSettings[Section] & string}`;
}[keyof DesktopSettings];

interface Props {
  name: SettingKey;
  label: string;
  hint?: ReactNode;
}

interface Bound {
  value: unknown;
  /** Null goes back to the default. */
  set(value: unknown): void;
  /** The same, for a caller that waits to hear whether it was saved. */
  save(value: unknown): Promise<boolean>;
  text: { label: string; hint?: ReactNode; problem?: string };
}

const asFieldText = (value: unknown): string =>
  typeof value === 'string' || typeof value === 'number' ? String(value) : '';

export function useSetting({ name, label, hint }: Props): Bound {
  const { settings, store } = useCore();
  const { problem, attempt, run } = useAttempt();
  const [pending, setPending] = useState<{ value: unknown }>();
  const path = name.split('.') as [keyof DesktopSettings, string];
  const holder = settings.overridden[name];
  function change(value: unknown): Promise<void> {
    const mine = { value };
    setPending(mine);
    return store
      .change([{ path, value }])
      .finally(() => setPending((latest) => (latest === mine ? undefined : latest)));
  }
  return {
    value: pending ? pending.value : (settings.values[path[0]] as Record<string, unknown>)[path[1]],
    set: (value) => run(() => change(value)),
    save: (value) => attempt(() => change(value)),
    text: {
      label,
      problem,
      hint: holder ? `Set by ${holder}. A change here counts once that is gone.` : hint,
    },
  };
}

export function SettingSwitch(props: Props): ReactNode {
  const { value, set, text } = useSetting(props);
  return <Switch {...text} value={Boolean(value)} onChange={set} />;
}

/** An option of "" stands for the default. */
export function SettingSelect(
  props: Props & { options: readonly (readonly [string | number, string])[] },
): ReactNode {
  const { value, set, text } = useSetting(props);
  return (
    <Select
      {...text}
      value={asFieldText(value)}
      options={props.options.map(([option, label]) => [String(option), label])}
      onChange={(chosen) =>
        set(chosen === '' ? null : props.options.find(([option]) => String(option) === chosen)![0])
      }
    />
  );
}

export function SettingText(props: Props & { placeholder: string }): ReactNode {
  const { value, save, text } = useSetting(props);
  return (
    <TextField
      {...text}
      placeholder={props.placeholder}
      value={asFieldText(value)}
      onCommit={(typed) => save(typed.trim() || null)}
    />
  );
}
