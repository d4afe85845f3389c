import { Card, Heading, Row } from '@saywire/ui';
import type { ReactNode } from 'react';
import { useCore } from '../core/hooks.js';
import { ServerCard } from './server-card.js';
import { SettingSwitch } from './setting-fields.js';

export function GeneralPage(): ReactNode {
  const { about, status, settings } = useCore();
  return (
    <>
      <Heading title="General" lead="Changes apply at once." />
      <ServerCard title="Server" />
      <Card title="Inserting text">
        <SettingSwitch
          name="dictation.confirm"
          label="Confirm before inserting"
          hint="See the text first, then tap your key or press Esc."
        />
        <SettingSwitch
          name="insertion.restoreClipboard"
          label="Restore the clipboard"
          hint="Puts back what you had copied, after each paste."
        />
        <SettingSwitch
          name="insertion.accessibility"
          label="Insert through accessibility"
          hint="Leaves the clipboard alone in apps that allow it."
        />
      </Card>
      <Card title={about.isApp ? 'App' : 'In the desktop app'}>
        <SettingSwitch
          name="app.overlay"
          label="Show the overlay"
          hint="The level and your words, at the bottom of the screen."
        />
        <SettingSwitch name="app.launchAtLogin" label="Launch at login" hint={about.notes.login} />
        <SettingSwitch
          name="app.checkForUpdates"
          label="Check for updates"
          hint={about.notes.updates ?? 'Once a day. Nothing is asked while this is off.'}
        />
      </Card>
      <Card title="About">
        <Row label={`Saywire ${status.version}`} hint={`Settings are kept in ${settings.file}`}>
          <a className="button" href="#welcome">
            Run set-up again
          </a>
        </Row>
      </Card>
    </>
  );
}
