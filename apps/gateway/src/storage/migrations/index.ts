import type { Migration } from '../tables.js';
import { accounts } from './001-accounts.js';
import { usage } from './002-usage.js';
import { voices } from './003-voices.js';
import { dictionary } from './004-dictionary.js';
import { cluster } from './005-cluster.js';
import { jobs } from './006-jobs.js';
import { notes } from './007-notes.js';
import { meetings } from './008-meetings.js';
import { account } from './009-account.js';
import { recordings } from './010-recordings.js';

/** Applied in the order of their names. One that has been released never changes. */
export const MIGRATIONS: Record<string, Migration> = {
  '001-accounts': accounts,
  '002-usage': usage,
  '003-voices': voices,
  '004-dictionary': dictionary,
  '005-cluster': cluster,
  '006-jobs': jobs,
  '007-notes': notes,
  '008-meetings': meetings,
  '009-account': account,
  '010-recordings': recordings,
};
