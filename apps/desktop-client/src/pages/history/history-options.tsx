import { Card, Row, Select, useDialog } from '@saywire/ui';
import type { ReactNode } from 'react';
import { useCore } from '../core/hooks.js';
import { SettingSwitch, useSetting } from '../settings/setting-fields.js';

const DAYS = [1, 7, 30, 90, 365, 3650];
const lengthOf = (days: number): string =>
  ({ 1: '1 day', 365: '1 year', 3650: '10 years' })[days] ?? `${days} days`;

export function HistoryOptions({ onCleared }: { onCleared(): void }): ReactNode {
  const { client, settings } = useCore();
  const [dialog, ask] = useDialog();
  const retention = useSetting({ name: 'history.retentionDays', label: 'Delete takes after' });
  const { retentionDays } = settings.values.history;
  function keepFor(days: number): void {
    if (days > retentionDays) return retention.set(days);
    ask({
      title: `Keep only ${lengthOf(days)}?`,
      action: 'Delete older takes',
      danger: true,
      body: <p>Older takes are deleted now, and cannot be brought back.</p>,
      submit: () => retention.save(days),
    });
  }
  const clear = (): void =>
    ask({
      title: 'Delete the whole history?',
      action: 'Delete all',
      danger: true,
      body: <p>It cannot be brought back. Export it first if you may want it.</p>,
      submit: () => client.clearHistory().then(onCleared),
    });
  return (
    <Card>
      <SettingSwitch
        name="history.enabled"
        label="Keep a history"
        hint="When off, new takes are not stored."
      />
      <Select
        {...retention.text}
        value={String(retention.value)}
        options={[...new Set([...DAYS, retentionDays])]
          .sort((a, b) => a - b)
          .map((days) => [String(days), lengthOf(days)])}
        onChange={(days) => keepFor(Number(days))}
      />
      <Row label="Clear the history">
        <button className="button danger" onClick={clear}>
          Delete all
        </button>
      </Row>
      {dialog}
    </Card>
  );
}
