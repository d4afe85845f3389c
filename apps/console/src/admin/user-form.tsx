import { accountNameSchema, DEFAULT_PLAN, type Plan, type Role, type User } from '@saywire/protocol';
import { FormSelect, FormText } from '@saywire/ui';
import type { ReactNode } from 'react';

const ROLES = [
  ['member', 'Member'],
  ['admin', 'Admin'],
] as const;
const ACCESS = [
  ['false', 'Active'],
  ['true', 'Disabled'],
] as const;
const CLOUD = [
  ['true', 'As the plan allows'],
  ['false', 'Never'],
] as const;

export function UserForm({ plans, user }: { plans: Plan[]; user?: User }): ReactNode {
  return (
    <>
      <FormText name="name" required label="Name" defaultValue={user?.name} />
      <FormSelect name="role" label="Role" options={ROLES} defaultValue={user?.role} />
      <FormSelect
        name="plan"
        label="Plan"
        options={plans.map(({ name }) => [name, name])}
        defaultValue={user?.plan ?? DEFAULT_PLAN}
      />
      {user && (
        <>
          <FormSelect
            name="cloudAllowed"
            label="Cloud providers"
            options={CLOUD}
            defaultValue={String(user.cloudAllowed)}
          />
          <FormSelect name="disabled" label="Access" options={ACCESS} defaultValue={String(user.disabled)} />
        </>
      )}
    </>
  );
}

/** Of a user or a plan. */
export function readName(typed: string): string {
  const { data } = accountNameSchema.safeParse(typed);
  if (data) return data;
  throw new Error(
    "A name has up to 100 letters, digits, spaces and . @ _ + ' -, and starts with a letter or digit.",
  );
}

export const readUser = (text: (name: string) => string): Pick<User, 'name' | 'role' | 'plan'> => ({
  name: readName(text('name')),
  role: text('role') as Role,
  plan: text('plan'),
});
