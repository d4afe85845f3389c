import { DictionaryEditor } from '@saywire/ui';
import type { ReactNode } from 'react';
import { useConsole } from '../frame/console-context.js';
import { Sections, type Section } from '../me/sections.js';
import { AuditLog } from './audit-log.js';
import { Health } from './health.js';
import { Models } from './models.js';
import { Plans } from './plans.js';
import { RetentionSettings } from './retention.js';
import { TeamUsage } from './team-usage.js';
import { Users } from './users.js';

const Words = (): ReactNode => <DictionaryEditor client={useConsole().client} scope="team" shows="words" />;
const Snippets = (): ReactNode => (
  <DictionaryEditor client={useConsole().client} scope="team" shows="snippets" />
);

const SECTIONS: Section[] = [
  ['users', 'Users', Users],
  ['plans', 'Plans', Plans],
  ['usage', 'Usage', TeamUsage],
  ['dictionary', 'Dictionary', Words],
  ['snippets', 'Snippets', Snippets],
  ['models', 'Models', Models],
  ['health', 'Health', Health],
  ['retention', 'Retention', RetentionSettings],
  ['audit', 'Audit log', AuditLog],
];

export default function AdminPage(): ReactNode {
  return <Sections sections={SECTIONS} />;
}
