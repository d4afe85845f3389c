import { CLOUD_PROVIDERS, LLM_PRESETS, type GatewaySettings } from '@saywire/gateway/settings';
import type { CommandSettings } from '../settings/load-settings.js';

const OWN = 'own';

export interface Provider {
  name: string;
  kind: 'speech' | 'llm';
  configured: boolean;
  /** Its place among those of its kind, from 1. The gateway's own servers share one. */
  order: number | null;
  model: string | null;
  url: string | null;
  key: { variable: string; present: boolean } | null;
}

type Endpoint = GatewaySettings['polish']['endpoints'][string];

export const keyVariableOf = ({
  service,
  apiKeyEnv,
}: Pick<Endpoint, 'service' | 'apiKeyEnv'>): string | undefined => {
  const preset = LLM_PRESETS[service];
  return apiKeyEnv ?? ('apiKeyEnv' in preset ? preset.apiKeyEnv : undefined);
};

/** Every speech back end, those in use first, and then the LLM endpoints. */
export function listProviders({ values, secret }: CommandSettings): Provider[] {
  const { server, engine, backends, cloud, polish } = values;
  const keyIn = (variable: string | undefined): Provider['key'] =>
    variable ? { variable, present: secret(variable) !== undefined } : null;

  const urls = [...(server.role === 'gateway' ? [] : [null]), ...backends.servers];
  const inUse: string[] = [
    ...(urls.length > 0 ? [OWN] : []),
    ...CLOUD_PROVIDERS.filter((name) => cloud[name].enabled),
  ];
  const chain = [...new Set([...backends.order, ...inUse])].filter((name) => inUse.includes(name));
  const placeOf = (name: string): number | null => chain.indexOf(name) + 1 || null;

  const own = urls.map((url, index): Provider => ({
    name: urls.length > 1 ? `${OWN}-${index + 1}` : OWN,
    kind: 'speech',
    configured: true,
    order: placeOf(OWN),
    model: url ? null : (engine.model ?? null),
    url,
    key: url ? keyIn(backends.serviceTokenEnv) : null,
  }));
  const hosted = CLOUD_PROVIDERS.map((name): Provider => {
    const { enabled, model, baseUrl, apiKeyEnv } = cloud[name];
    return {
      name,
      kind: 'speech',
      configured: enabled,
      order: placeOf(name),
      model,
      url: baseUrl,
      key: keyIn(apiKeyEnv),
    };
  });
  const llms = Object.entries(polish.endpoints).map(([name, endpoint], index): Provider => ({
    name,
    kind: 'llm',
    configured: true,
    order: index + 1,
    model: endpoint.model,
    url: endpoint.url ?? LLM_PRESETS[endpoint.service].url,
    key: keyIn(keyVariableOf(endpoint)),
  }));
  const rank = ({ order }: Provider): number => order ?? chain.length + 1;
  return [...[...own, ...hosted].sort((a, b) => rank(a) - rank(b)), ...llms];
}
