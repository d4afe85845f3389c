import { useId, useState, type InputHTMLAttributes, type ReactNode, type SelectHTMLAttributes } from 'react';

interface Labelled {
  label: string;
  hint?: ReactNode;
  problem?: string;
}

interface ControlProps {
  id: string;
  'aria-describedby': string;
  'aria-invalid': boolean;
}

/** A label, a hint and a problem around one control, which must take the props that it is handed. */
export function Field(props: Labelled & { children(control: ControlProps): ReactNode }): ReactNode {
  const { label, hint, problem, children } = props;
  const id = useId();
  return (
    <div className="field">
      <div className="field-text">
        <label htmlFor={id}>{label}</label>
        <div id={`${id}-about`}>
          {hint && <p className="field-hint">{hint}</p>}
          {problem && (
            <p className="field-problem" role="alert">
              {problem}
            </p>
          )}
        </div>
      </div>
      {children({ id, 'aria-describedby': `${id}-about`, 'aria-invalid': Boolean(problem) })}
    </div>
  );
}

export function Switch(props: Labelled & { value: boolean; onChange(value: boolean): void }): ReactNode {
  return (
    <Field {...props}>
      {(control) => (
        <input
          {...control}
          className="switch"
          type="checkbox"
          role="switch"
          checked={props.value}
          onChange={(event) => props.onChange(event.target.checked)}
        />
      )}
    </Field>
  );
}

export type Options = readonly (readonly [value: string, label: string])[];

/** A `select` in the pages' look. Its choices are its children, followed by any `options`. */
export function Dropdown({
  options = [],
  children,
  ...select
}: SelectHTMLAttributes<HTMLSelectElement> & { options?: Options }): ReactNode {
  return (
    <span className="select">
      <select {...select}>
        {children}
        {options.map(([option, label]) => (
          <option key={option} value={option}>
            {label}
          </option>
        ))}
      </select>
    </span>
  );
}

interface SelectProps extends Labelled {
  value: string;
  options: Options;
  onChange(value: string): void;
}

export function Select({ value, options, onChange, ...text }: SelectProps): ReactNode {
  // A value from a settings file is shown even when it is not on offer.
  const all = options.some(([known]) => known === value) ? options : [...options, [value, value] as const];
  return (
    <Field {...text}>
      {(control) => (
        <Dropdown
          {...control}
          options={all}
          value={value}
          onChange={(event) => onChange(event.target.value)}
        />
      )}
    </Field>
  );
}

interface TextProps extends Labelled, Pick<InputHTMLAttributes<HTMLInputElement>, 'type' | 'placeholder'> {
  value: string;
  /** Called on Enter or on leaving the field. What was typed stays in it unless this resolves to true. */
  onCommit(value: string): Promise<boolean>;
}

export function TextField({ value, onCommit, type, placeholder, ...text }: TextProps): ReactNode {
  const [draft, setDraft] = useState<string>();
  const commit = (): void => {
    if (draft === undefined) return;
    onCommit(draft).then(
      (isSaved) => isSaved && setDraft((latest) => (latest === draft ? undefined : latest)),
      reportError,
    );
  };
  return (
    <Field {...text}>
      {(control) => (
        <input
          {...control}
          className="input"
          type={type}
          placeholder={placeholder}
          autoComplete="off"
          spellCheck={false}
          value={draft ?? value}
          onChange={(event) => setDraft(event.target.value)}
          onBlur={commit}
          onKeyDown={(event) => event.key === 'Enter' && !event.nativeEvent.isComposing && commit()}
        />
      )}
    </Field>
  );
}
