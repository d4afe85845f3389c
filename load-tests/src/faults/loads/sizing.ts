import { formatNumber } from '@saywire/measure';
import { markdownTable } from 'markdown-table';
import type { Baseline } from './cost.js';
import type { SocketCost } from './idle-sockets.js';
import type { Slope } from './slope.js';

/** A few speakers on one machine say nothing of a large fleet. */
const USERS = [10, 50, 200];
/** Assumed, for the busiest minute. Chance alone has a small team speak at once more than a large one. */
const SPEAKING = { share: 0.05, least: 3 };
const CONNECTED_SHARE = 0.2;
/** What is left over absorbs releases that come together. */
const CORE_USE = 0.7;

type Costs = Omit<Baseline, 'crowd'>;
type Size = Record<
  'speaking' | 'connected' | 'sttCores' | 'sttMb' | 'gateways' | 'gatewaysMb' | 'storeCores',
  number
>;

/** The streams that one core carries if it runs its share of every part, as in this run. */
export const streamsPerCore = ({ stt, gateway, stores }: Costs): number =>
  Math.max(1, Math.floor(CORE_USE / (stt.coresPerStream + gateway.coresPerStream + stores.coresPerStream)));

export function sizeFor(users: number, { stt, gateway, stores }: Costs, socket: SocketCost): Size {
  const speaking = Math.max(SPEAKING.least, Math.ceil(users * SPEAKING.share));
  const connected = Math.max(speaking, Math.ceil(users * CONNECTED_SHARE));
  const cores = (busy: number): number => Math.ceil(busy / CORE_USE);
  const sttCores = cores(speaking * stt.coresPerStream + connected * socket.sttCores);
  // A gateway is one thread, so each core is a process.
  const gateways = cores(speaking * gateway.coresPerStream + connected * socket.gatewayCores);
  return {
    speaking,
    connected,
    sttCores,
    sttMb: sttCores * stt.memoryMb + connected * socket.sttMb.value,
    gateways,
    gatewaysMb: gateways * gateway.memoryMb + connected * socket.gatewayMb.value,
    storeCores: cores(speaking * stores.coresPerStream),
  };
}

const whole = (value: number): string => formatNumber(value);
const gb = (mb: number): string => formatNumber(mb / 1000, 1);
const kb = ({ value, margin }: Slope): string =>
  `${whole(1000 * value)} ± ${whole(1000 * margin)}${value > margin ? '' : ' (within noise)'}`;

export function sizingTables(costs: Costs, socket: SocketCost): string[] {
  const { stt, gateway, stores } = costs;
  const cores = (value: number): string => formatNumber(value, 3);
  const measured = markdownTable([
    ['Measured cost', 'STT server', 'Gateway', 'PostgreSQL and Redis'],
    ['Cores for each speaker', ...[stt, gateway, stores].map((part) => cores(part.coresPerStream))],
    [
      'Cores for 1,000 idle connections',
      cores(1000 * socket.sttCores),
      cores(1000 * socket.gatewayCores),
      '-',
    ],
    ['Memory of one server, MB', whole(stt.memoryMb), whole(gateway.memoryMb), '-'],
    ['Memory for each connection, kB', kb(socket.sttMb), kb(socket.gatewayMb), '-'],
  ]);
  const estimate = markdownTable([
    [
      'Users (estimate)',
      'Speaking',
      'Connected',
      'STT cores',
      'STT, GB',
      'Gateways',
      'Gateways, GB',
      'Database cores',
    ],
    ...USERS.map((users) => {
      const size = sizeFor(users, costs, socket);
      const counts = [users, size.speaking, size.connected, size.sttCores].map(whole);
      return [...counts, gb(size.sttMb), whole(size.gateways), gb(size.gatewaysMb), whole(size.storeCores)];
    }),
  ]);
  return [measured, estimate];
}
