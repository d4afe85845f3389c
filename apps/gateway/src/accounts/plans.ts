import { DEFAULT_PLAN, SaywireError, type Plan, type PlanChange } from '@saywire/protocol';
import type { Database } from '../storage/tables.js';
import { toPlan } from './tables.js';

const UNLIMITED = {
  audioSecondsPerMonth: null,
  polishCallsPerMonth: null,
  concurrentStreams: null,
  requestsPerMinute: null,
  cloudAllowed: true,
};

export async function listPlans(db: Database): Promise<Plan[]> {
  return (await db.selectFrom('plans').selectAll().orderBy('name').execute()).map(toPlan);
}

const named = (plans: Plan[], name: string): Plan | undefined =>
  plans.find((plan) => plan.name.toLowerCase() === name.toLowerCase());

export async function findPlan(db: Database, name: string): Promise<Plan> {
  const plans = await listPlans(db);
  const plan = named(plans, name);
  if (plan) return plan;
  const choices = plans.map((each) => each.name).join(', ');
  const advice = `Choose from ${choices}, or make it with \`saywire plans set\`.`;
  throw new SaywireError('not_found', `No plan is called "${name}". ${advice}`);
}

/** Makes the plan if it is new, with no limits but those given. */
export async function setPlan(db: Database, name: string, change: PlanChange): Promise<Plan> {
  const plan: Plan = { ...(named(await listPlans(db), name) ?? { name, ...UNLIMITED }), ...change };
  const row = { ...plan, cloudAllowed: Number(plan.cloudAllowed) };
  await db
    .insertInto('plans')
    .values(row)
    .onConflict((conflict) => conflict.column('name').doUpdateSet(row))
    .execute();
  return plan;
}

export async function removePlan(db: Database, wanted: string): Promise<Plan> {
  const plan = await findPlan(db, wanted);
  if (plan.name === DEFAULT_PLAN) {
    throw new SaywireError(
      'conflict',
      'New users get the default plan, so it stays. Change its limits instead.',
    );
  }
  const user = await db
    .selectFrom('users')
    .select('name')
    .where('plan', '=', plan.name)
    .limit(1)
    .executeTakeFirst();
  if (user) {
    throw new SaywireError(
      'conflict',
      `${user.name} is on "${plan.name}". Move its users to another plan first.`,
    );
  }
  await db.deleteFrom('plans').where('name', '=', plan.name).execute();
  return plan;
}
