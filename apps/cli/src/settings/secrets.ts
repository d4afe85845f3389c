import { LLM_PRESETS } from '@saywire/gateway/settings';
import { formatKey, isTable, type KeyPath } from '@saywire/settings';
import { FIXED_SECRETS, type SettingValues } from './schema.js';

export const MASK = '********';

export const isVariableName = (text: string): boolean => /^[A-Z][A-Z\d_]{0,199}$/.test(text);
export const namesVariable = (path: KeyPath): boolean => /Env$|^variable$/.test(String(path.at(-1)));

/** The same structure, with each text replaced by what `change` gives for it. */
function mapTexts(value: unknown, change: (text: string, path: KeyPath) => unknown, path: KeyPath): unknown {
  if (typeof value === 'string') return change(value, path);
  if (Array.isArray(value)) return value.map((item, index) => mapTexts(item, change, [...path, index]));
  if (!isTable(value)) return value;
  const entries = Object.entries(value);
  return Object.fromEntries(entries.map(([key, item]) => [key, mapTexts(item, change, [...path, key])]));
}

/** Each secret's variable, with what it is for. */
export function knownSecrets(values: SettingValues): Map<string, string> {
  const secrets = new Map(Object.entries(FIXED_SECRETS));
  const note = (name: string, path: KeyPath): void => {
    if (namesVariable(path) && isVariableName(name) && !secrets.has(name)) {
      secrets.set(name, `Named by ${formatKey(path)}`);
    }
  };
  mapTexts(values, note, []);
  for (const [service, preset] of Object.entries(LLM_PRESETS)) {
    if ('apiKeyEnv' in preset && !secrets.has(preset.apiKeyEnv)) {
      secrets.set(preset.apiKeyEnv, `The usual key of an LLM endpoint at ${service}`);
    }
  }
  return secrets;
}

const PASSWORD_IN_ADDRESS = /^([a-z][\w+.-]*:\/\/)[^/]*@/i;
const KEY_IN_QUERY = /([?&][\w-]*(?:key|token|secret|password)=)[^&#]+/gi;

/** Secrets get into settings by mistake: inside an address, or in place of their variable's name. */
export function masked<Value>(value: Value, path: KeyPath = []): Value {
  const mask = (text: string, at: KeyPath): string =>
    namesVariable(at) && text && !isVariableName(text)
      ? MASK
      : text.replace(PASSWORD_IN_ADDRESS, `$1${MASK}@`).replace(KEY_IN_QUERY, `$1${MASK}`);
  return mapTexts(value, mask, path) as Value;
}
