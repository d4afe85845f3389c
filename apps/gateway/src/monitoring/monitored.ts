import type { SaywireError } from '@saywire/protocol';
import type { Chain } from '../backends/failover/chain.js';
import type { OwnServers } from '../backends/stt/own-servers.js';

/** What the probes and the health report read of the speech service. */
export interface Monitored {
  servers: OwnServers;
  chain: Chain;
  /** Set once the gateway is draining or closing. */
  closed: SaywireError | undefined;
}
