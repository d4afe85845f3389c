import { CLOUD_PROVIDERS } from '@saywire/gateway/settings';
import { withoutLastSlash } from '@saywire/protocol';
import { formatKey, valueAt, type Change, type KeyPath, type Table } from '@saywire/settings';
import { closest } from '@saywire/system';
import { CommandError, EXIT, terminal } from '@saywire/terminal';
import { loadSettings, openSettings } from '../settings/load-settings.js';
import { isAddress, listAt } from './add.js';
import { listProviders, type Provider } from './list.js';

interface RemoveFlags {
  llm?: boolean;
  speech?: boolean;
}

function withoutItem(file: Table, path: KeyPath, item: string): Change[] {
  const list = listAt(file, path);
  const value = list.filter(
    (other) => withoutLastSlash(String(other)).toLowerCase() !== withoutLastSlash(item).toLowerCase(),
  );
  return value.length < list.length ? [{ path, value }] : [];
}

/** With it go the mentions of it, which would stop the server from starting. */
function changesFor(file: Table, { name, kind, url }: Provider): Change[] {
  if (kind === 'llm') {
    const rules = listAt(file, ['polish', 'rules']);
    return [
      ...rules.flatMap((_, index) => withoutItem(file, ['polish', 'rules', index, 'endpoints'], name)),
      { path: ['polish', 'endpoints', name], value: undefined },
    ];
  }
  if (!CLOUD_PROVIDERS.some((known) => known === name))
    return withoutItem(file, ['backends', 'servers'], url!);
  const enabled = ['cloud', name, 'enabled'];
  return [
    ...(valueAt(file, enabled) ? [{ path: enabled, value: false }] : []),
    ...withoutItem(file, ['backends', 'order'], name),
  ];
}

export async function removeProvider(name: string, { llm, speech }: RemoveFlags): Promise<void> {
  const settings = await loadSettings();
  const candidates = listProviders(settings).filter(
    ({ configured, kind }) => configured && !(kind === 'llm' ? speech : llm),
  );
  const [provider, other] = candidates.filter((candidate) =>
    isAddress(name)
      ? withoutLastSlash(candidate.url ?? '') === withoutLastSlash(name)
      : candidate.name.toLowerCase() === name.toLowerCase(),
  );
  const refusal = (message: string): CommandError => new CommandError(EXIT.usage, message);
  if (!provider) {
    const meant = closest(
      name,
      candidates.map((candidate) => candidate.name),
    );
    throw refusal(
      `${name} is not in use. ${meant ? `Did you mean ${meant}?` : 'Run "saywire providers" to see which are.'}`,
    );
  }
  if (other)
    throw refusal(`${name} stands for more than one provider. Give its name, with --speech or --llm.`);
  if (!provider.url)
    throw refusal(`To run without this machine's STT server: saywire config set server.role gateway`);

  const files = openSettings();
  const source =
    provider.kind === 'llm'
      ? ['polish', 'endpoints']
      : provider.name.startsWith('own')
        ? ['backends', 'servers']
        : ['cloud', provider.name, 'enabled'];
  const { layer, place } = settings.sourceOf(source);
  if (layer !== 'file') throw refusal(`${formatKey(source)} comes from ${place}. Remove it there.`);
  await files.file.edit((file) => changesFor(file, provider));
  const kept = provider.key?.present ? ` Its key stays in ${provider.key.variable}.` : '';
  terminal.tell(`Removed ${provider.name}.${kept} Restart the server to apply it.`);
}
