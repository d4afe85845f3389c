import { CLOUD_PROVIDERS, LLM_PRESETS } from '@saywire/gateway/settings';
import { withoutLastSlash } from '@saywire/protocol';
import { valueAt, type Change, type KeyPath, type Table } from '@saywire/settings';
import { closest } from '@saywire/system';
import { CommandError, EXIT, terminal } from '@saywire/terminal';
import { readSecret } from '@saywire/terminal/read-input';
import { reload, storeSecret, warnIfOverridden } from '../settings/change.js';
import { loadSettings, openSettings, type CommandSettings } from '../settings/load-settings.js';
import { masked } from '../settings/secrets.js';
import { keyVariableOf } from './list.js';

export const SERVICES = Object.keys(LLM_PRESETS) as (keyof typeof LLM_PRESETS)[];

export interface AddFlags {
  llm?: boolean;
  service?: (typeof SERVICES)[number];
  model?: string;
  url?: string;
  keyEnv?: string;
  keyStdin?: boolean;
  first?: boolean;
}

interface Plan {
  changesFor(file: Table): Change[];
  keyVariable: string | undefined;
  result: string;
}

export const isAddress = (name: string): boolean => /^https?:\/\//i.test(name);

export function listAt(file: Table, path: KeyPath): unknown[] {
  const list = valueAt(file, path);
  return Array.isArray(list) ? list : [];
}

function refuse(message: string): never {
  throw new CommandError(EXIT.usage, message);
}

const given = (section: KeyPath, values: Table): Change[] =>
  Object.entries(values).flatMap(([key, value]) =>
    value === undefined ? [] : { path: [...section, key], value },
  );

function orderChanges(file: Table, name: string, { first }: AddFlags): Change[] {
  const path = ['backends', 'order'];
  return first ? [{ path, value: [...new Set([name, ...listAt(file, path)])] }] : [];
}

function planServer(address: string, flags: AddFlags, { values }: CommandSettings): Plan {
  if (flags.llm || flags.service) refuse('Give an LLM endpoint a name, and its address with --url.');
  if (flags.model || flags.url || flags.keyEnv) refuse('An STT server takes no --model, --url or --key-env.');
  const path = ['backends', 'servers'];
  const url = withoutLastSlash(address);
  return {
    changesFor: (file) => [
      {
        path,
        value: [...listAt(file, path).filter((other) => withoutLastSlash(String(other)) !== url), url],
      },
      ...orderChanges(file, 'own', flags),
    ],
    keyVariable: values.backends.serviceTokenEnv,
    result: `Added the STT server at ${masked(url)}.`,
  };
}

function planCloud(
  name: (typeof CLOUD_PROVIDERS)[number],
  flags: AddFlags,
  { values }: CommandSettings,
): Plan {
  const { model, url: baseUrl, keyEnv: apiKeyEnv } = flags;
  return {
    changesFor: (file) => [
      ...given(['cloud', name], { enabled: true, model, baseUrl, apiKeyEnv }),
      ...orderChanges(file, name, flags),
    ],
    keyVariable: apiKeyEnv ?? values.cloud[name].apiKeyEnv,
    result: `Added ${name} for speech. Audio goes to it ${flags.first ? 'first' : 'when those before it fail'}.`,
  };
}

function planLlm(name: string, flags: AddFlags, { values }: CommandSettings): Plan {
  const { endpoints } = values.polish;
  const old = Object.hasOwn(endpoints, name) ? endpoints[name] : undefined;
  const service = flags.service ?? old?.service ?? SERVICES.find((known) => known === name.toLowerCase());
  if (!service) {
    const meant = closest(name, [...(flags.llm ? [] : CLOUD_PROVIDERS), ...SERVICES]);
    const choices = `Speech: ${CLOUD_PROVIDERS.join(', ')}, or an STT server's address. LLMs: ${SERVICES.join(', ')}, or a name of your own with --service.`;
    refuse(`There is no provider ${name}. ${meant ? `Did you mean ${meant}?` : choices}`);
  }
  const { model, url, keyEnv: apiKeyEnv } = flags;
  if (!model && !old) refuse(`Name the model to use: saywire providers add ${name} --llm --model NAME`);
  if (flags.first)
    refuse('--first is for speech. LLM endpoints are tried as added, or as polish.rules says.');
  return {
    changesFor: () => given(['polish', 'endpoints', name], { service, model, url, apiKeyEnv }),
    keyVariable: keyVariableOf({ service, apiKeyEnv: apiKeyEnv ?? old?.apiKeyEnv }),
    result: `Added ${name} for polish.${values.polish.rules.length > 0 ? ' Name it in polish.rules where it should be used.' : ''}`,
  };
}

/** A provider without its key would stop the server from starting, so none is added that way. */
async function newKey(
  variable: string | undefined,
  flags: AddFlags,
  { secret }: CommandSettings,
): Promise<string | undefined> {
  if (!variable) return flags.keyStdin ? refuse('Name a variable for the key with --key-env.') : undefined;
  if (secret(variable) && !flags.keyStdin) return undefined;
  const key = flags.keyStdin || process.stdin.isTTY ? await readSecret(variable) : '';
  const advice = `Pipe it in with --key-stdin, or store it first with "saywire config set ${variable}".`;
  if (!key) refuse(`Nothing was added, since there is no key in ${variable}. ${advice}`);
  if (!/^[!-~]+$/.test(key))
    refuse('Nothing was added: the key holds spaces or other characters that no key has.');
  return key;
}

/** Adding one again changes only what the flags name. */
export async function addProvider(name: string, flags: AddFlags): Promise<void> {
  const settings = await loadSettings();
  const cloud =
    flags.llm || flags.service ? undefined : CLOUD_PROVIDERS.find((known) => known === name.toLowerCase());
  const plan = cloud
    ? planCloud(cloud, flags, settings)
    : (isAddress(name) ? planServer : planLlm)(name, flags, settings);
  const key = await newKey(plan.keyVariable, flags, settings);

  const files = openSettings();
  await files.file.edit(plan.changesFor);
  if (key) await storeSecret(files, plan.keyVariable!, key);
  terminal.tell(`${plan.result} Restart the server to apply it.`);
  const loaded = await reload(files);
  for (const { path } of plan.changesFor({})) warnIfOverridden(loaded, path);
}
