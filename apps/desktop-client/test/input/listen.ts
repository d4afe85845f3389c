import { eventually } from '@saywire/testkit';
import { expect, onTestFinished } from 'vitest';
import { createTrigger } from '../../src/trigger/create-trigger.js';
import { hotkeySettingsSchema } from '../../src/trigger/settings.js';

export const hotkeys = (settings = {}) => hotkeySettingsSchema.parse(settings);

/** A real trigger. `hears` waits for exactly these events since the last call. */
export async function listen(env, settings = {}) {
  const trigger = createTrigger(hotkeys(settings), { env });
  onTestFinished(() => trigger.close());
  const [events, problems] = [[], []];
  await trigger.start(({ type, mode, reason, message }) => {
    if (type !== 'problem') events.push([type, mode ?? reason].filter(Boolean).join(':'));
    else if (message) problems.push(message);
    else events.push('ready');
  });
  async function hears(expected) {
    await eventually(() => expect(events.length).toBeGreaterThanOrEqual(expected.split(' ').length));
    expect(events.splice(0).join(' ')).toBe(expected);
  }
  return { trigger, problems, hears };
}
