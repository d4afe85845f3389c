// Fields for dialogs, which read them by name when they are submitted.
import type { ReactNode, Ref } from 'react';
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
  /** Only with `rows`. */
  ref?: Ref<HTMLTextAreaElement>;
}

export function FormText({ label, hint, ref, ...given }: TextProps): ReactNode {
  const input = { ...given, className: 'input', dir: 'auto', autoComplete: 'off' };
  return (
    <Field label={label} hint={hint}>
      {(control) =>
        given.rows ? <textarea {...control} {...input} ref={ref} /> : <input {...control} {...input} />
      }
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
