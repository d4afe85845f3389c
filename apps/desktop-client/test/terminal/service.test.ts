import { existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { needsProgram, SAYWIRE_MAIN, tempFolder } from '@saywire/testkit';
import { expect, test } from 'vitest';
import { unitFile } from '../../src/service/unit-file.js';
import { newMachine } from './machine.js';

const onLinux = test.runIf(process.platform === 'linux');

onLinux('the unit is installed and removed, and one of the user is left alone', async () => {
  const bin = tempFolder();
  writeFileSync(join(bin, 'systemctl'), '#!/bin/sh\necho "$2" >> "$0.calls"\n', { mode: 0o755 });
  const { run, env } = newMachine(undefined, {
    PATH: bin + delimiter + process.env.PATH,
    SAYWIRE_API_KEY: 'sw-secret',
  });
  const path = join(env.XDG_CONFIG_HOME, 'systemd/user/saywire.service');

  expect((await run('service install')).stdout).toBe(`${path}\n`);
  expect(readFileSync(path, 'utf8')).toContain(`"${SAYWIRE_MAIN}" dictate\nEnvironment="SAYWIRE_HOME=`);
  expect(readFileSync(path, 'utf8')).not.toContain('sw-secret');
  await run('service uninstall');
  expect(existsSync(path)).toBe(false);
  writeFileSync(path, '[Service]\n');
  expect((await run('service install')).code).toBe(1);
  expect(readFileSync(path, 'utf8')).toBe('[Service]\n');
  expect(readFileSync(join(bin, 'systemctl.calls'), 'utf8')).toBe(
    'daemon-reload\nenable\nrestart\ndisable\ndaemon-reload\n',
  );
});

onLinux('systemd accepts the unit, also with an awkward path', async (context) => {
  needsProgram(context, 'systemd-analyze');
  const { home, programs } = newMachine();
  const folder = join(home, '100% of $HOME é');
  mkdirSync(folder);
  symlinkSync(process.execPath, join(folder, 'node'));
  const unit = unitFile(join(folder, 'node'), join(folder, 'main.js'), { SAYWIRE_HOME: folder });
  expect(unit).toContain('100%% of $$HOME é/main.js" dictate');
  const path = join(home, 'saywire.service');
  writeFileSync(path, unit);
  const report = await programs.run('sh', '-c', 'systemd-analyze --user --man=no verify "$0" 2>&1', path);
  expect(report).not.toContain('saywire.service');
});
