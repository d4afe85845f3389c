import { DictionaryEditor } from '@saywire/ui';
import type { ReactNode } from 'react';
import { useCore } from '../core/hooks.js';

function EntriesPage({ shows }: { shows: 'words' | 'snippets' }): ReactNode {
  const { client, status } = useCore();
  return <DictionaryEditor client={client.gateway} shows={shows} source={status.server} />;
}

export const DictionaryPage = (): ReactNode => <EntriesPage shows="words" />;
export const SnippetsPage = (): ReactNode => <EntriesPage shows="snippets" />;
