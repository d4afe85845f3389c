import type { Status } from '../control/schemas.js';
import { describeListening } from '../voice-control/hands-free/schemas.js';
import { describeActivity } from '../voice-control/sequences/schemas.js';

export const describeKept = (count: number): string =>
  `${count === 1 ? '1 take' : `${count} takes`} could not be delivered. Retry, save or discard with "saywire settings".`;

export function describeStatus({
  state,
  server,
  mode,
  keptTakes,
  problems,
  handsFree,
  sequence,
}: Status): string {
  const lines = [state, `Server: ${server || 'not found yet'}`, `Mode: ${mode}`];
  if (handsFree.listening) lines.push(describeListening(handsFree));
  if (sequence) lines.push(describeActivity(sequence).label);
  if (keptTakes > 0) lines.push(describeKept(keptTakes));
  return [...lines, ...problems.map(({ message }) => message)].join('\n');
}
