import type { AuditEntry } from '@saywire/protocol';
import { facts } from '../me/wording.js';

/** `_` stands for the entry's target. */
const ACTIONS: Partial<Record<string, string>> = {
  'sign-in': 'signed in',
  'user.add': 'added _',
  'user.change': 'changed _',
  'user.remove': 'removed _',
  'invitation.create': 'made a link for _',
  'invitation.withdraw': 'withdrew the link for _',
  'key.create': 'made a key for _',
  'key.revoke': 'revoked a key of _',
  'plan.set': 'set the plan _',
  'plan.remove': 'removed the plan _',
  'device.approve': 'approved a device',
  'device.refuse': 'refused a device',
  'data.export': 'exported their data',
  'data.delete': 'deleted their data',
  'dictionary.save': 'added to the team’s dictionary',
  'dictionary.change': 'changed an entry of the team’s dictionary',
  'dictionary.remove': 'removed from the team’s dictionary',
  'dictionary.clear': 'emptied the team’s dictionary',
  'retention.set': 'set how long _ are kept',
};

export const sentenceOf = ({ actor, action, target }: AuditEntry): string =>
  `${actor} ${(ACTIONS[action] ?? `${action} _`).replace('_', () => target)}`;

function valueOf(value: unknown): string {
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  return value === null ? 'no limit' : [value].flat().map(String).join(', ');
}

const spaced = (name: string): string => name.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);

export const detailsOf = ({ details }: AuditEntry): string =>
  facts(...Object.entries(details).map(([name, value]) => `${spaced(name)}: ${valueOf(value)}`));
