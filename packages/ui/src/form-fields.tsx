// Fields for dialogs, which read them by name when they are submitted.
import type { ReactNode } from 'react';
import { Dropdown, Field, type Options } from './fields.js';

interface Named {
  name: string;
  label: string;
  hint?: string;
  defaultValue?: string;
}

interface TextProps extends Named {
  rows?: number;
  maxLength?: number;
  required?: boolean;
  readOnly?: boolean;
  type?: string;
}

export function FormText({ label, hint, ...input }: TextProps): ReactNode {
  const Input = input.rows ? 'textarea' : 'input';
  return (
    <Field label={label} hint={hint}>
      {(control) => <Input {...control} {...input} className="input" dir="auto" autoComplete="off" />}
    </Field>
  );
}

export function FormSelect({ label, hint, options, ...select }: Named & { options: Options }): ReactNode {
  const value = select.defaultValue ?? '';
  const all: Options =
    options.some(([known]) => known === value) || !value ? options : [...options, [value, value]];
  return (
    <Field label={label} hint={hint}>
      {(control) => <Dropdown {...control} {...select} options={all} />}
    </Field>
  );
}
