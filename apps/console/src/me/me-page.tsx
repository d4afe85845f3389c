import { DictionaryEditor } from '@saywire/ui';
import type { ReactNode } from 'react';
import { useConsole } from '../frame/console-context.js';
import { ApproveDevice } from './approve-device.js';
import { Keys } from './keys.js';
import { Modes } from './modes.js';
import { MyData } from './my-data.js';
import { MyUsage } from './my-usage.js';
import { Sections, type Section } from './sections.js';

const Words = (): ReactNode => <DictionaryEditor client={useConsole().client} shows="words" />;
const Snippets = (): ReactNode => <DictionaryEditor client={useConsole().client} shows="snippets" />;

const SECTIONS: Section[] = [
  ['usage', 'Usage', MyUsage],
  ['dictionary', 'Dictionary', Words],
  ['snippets', 'Snippets', Snippets],
  ['modes', 'Modes', Modes],
  ['keys', 'Keys', Keys],
  ['approve', 'Add a device', ApproveDevice],
  ['data', 'My data', MyData],
];

export default function MePage(): ReactNode {
  return <Sections sections={SECTIONS} />;
}
