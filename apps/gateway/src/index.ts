import { assembleGateway, type Gateway, type GatewayOptions } from './gateway.js';
import type { GatewaySettingsInput } from './settings.js';

export type { Gateway, GatewayOptions };

/** Resolves once the gateway listens. */
export const startGateway: (settings: GatewaySettingsInput, options: GatewayOptions) => Promise<Gateway> =
  assembleGateway;
