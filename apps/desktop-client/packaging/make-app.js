// Makes the installers for the system that it runs on. With --check, only validates the configuration of all three.
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { validateConfiguration } from 'app-builder-lib/out/util/config/config.js';
import { build } from 'electron-builder';
import { build as buildWorkspace } from '../../../scripts/build.js';
import { readManifest } from '../../../scripts/workspace.js';
import { builderConfig } from './builder-config.js';
import { stageApp } from './stage-app.js';

const projectDir = fileURLToPath(new URL('.', import.meta.url));
// The version whose types the shell is checked against.
const electronVersion = readManifest(join(projectDir, '../node_modules/electron')).version;
const configFor = (platform) => builderConfig({ env: process.env, platform, electronVersion });

if (process.argv.includes('--check')) {
  for (const platform of ['darwin', 'win32', 'linux']) {
    await validateConfiguration(configFor(platform), { isEnabled: false });
  }
  console.log('The configuration is valid.');
} else {
  const config = configFor(process.platform);
  await buildWorkspace();
  await stageApp(join(projectDir, 'dist'));
  await build({ projectDir, config, publish: 'never' });
}
