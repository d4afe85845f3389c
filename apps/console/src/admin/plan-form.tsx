import type { Plan, PlanChange } from '@saywire/protocol';
import { Field, FormSelect, FormText } from '@saywire/ui';
import type { ReactNode } from 'react';

const MAX_LIMIT = 2_000_000_000;
/** With how many of the API's units make one of the form's. */
const LIMITS = [
  ['audioSecondsPerMonth', 'Audio hours a month', 3600],
  ['polishCallsPerMonth', 'Polish calls a month', 1],
  ['concurrentStreams', 'Streams at once', 1],
  ['requestsPerMinute', 'Requests a minute', 1],
] as const;
const CLOUD = [
  ['true', 'Allowed'],
  ['false', 'Never'],
] as const;

/** Four decimals of an hour are finer than a second, so a limit that is left alone is saved as it was. */
const inUnits = (limit: number | null | undefined, unit: number): number | undefined =>
  typeof limit === 'number' ? Number((limit / unit).toFixed(4)) : undefined;

export function PlanForm({ plan }: { plan: Plan | undefined }): ReactNode {
  return (
    <>
      {!plan && <FormText name="name" required label="Name" />}
      <div className="field-pairs">
        {LIMITS.map(([name, label, unit]) => (
          <Field key={name} label={label}>
            {(control) => (
              <input
                {...control}
                className="input"
                type="number"
                name={name}
                min={0}
                max={Math.floor(MAX_LIMIT / unit)}
                step={unit === 1 ? 1 : 'any'}
                placeholder="No limit"
                defaultValue={inUnits(plan?.[name], unit)}
              />
            )}
          </Field>
        ))}
      </div>
      <FormSelect
        name="cloudAllowed"
        label="Cloud providers"
        options={CLOUD}
        defaultValue={String(plan?.cloudAllowed ?? true)}
      />
    </>
  );
}

export const readPlan = (text: (name: string) => string): PlanChange => ({
  ...Object.fromEntries(
    LIMITS.map(([name, , unit]) => [name, text(name) ? Math.round(Number(text(name)) * unit) : null]),
  ),
  cloudAllowed: text('cloudAllowed') === 'true',
});
