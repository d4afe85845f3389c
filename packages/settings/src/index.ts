export { fileError, readText, refuseNewer, replaceFile, whileLocked } from './files.js';
export { splitKey } from './from-text.js';
export { formatKey, isTable, valueAt, type KeyPath, type Table } from './key-path.js';
export { openSecretStore, type SecretStore } from './secrets/secret-store.js';
export { CLIENT_VARIABLES, clientSettingsSchema, openClientSettings } from './server-address.js';
export type { Change } from './settings-file.js';
export {
  Settings,
  type FlagValue,
  type LoadedSettings,
  type SettingsOptions,
  type Source,
} from './settings.js';
export { formatValue } from './toml/format.js';
