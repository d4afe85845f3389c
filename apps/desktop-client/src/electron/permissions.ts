import { shell, systemPreferences } from 'electron';
import type { About, PermissionName } from '../shell/page-routes.js';

const MAC_PRIVACY = 'x-apple.systempreferences:com.apple.preference.security?Privacy_';

export function readPermissions(): About['permissions'] {
  if (process.platform === 'linux') return [];
  const granted = systemPreferences.getMediaAccessStatus('microphone') === 'granted';
  if (process.platform === 'win32') return [{ name: 'microphone', granted }];
  return [
    { name: 'microphone', granted },
    { name: 'accessibility', granted: systemPreferences.isTrustedAccessibilityClient(false) },
  ];
}

/** The system asks only once. After that, the most an app can do is open the right page of its settings. */
export async function askPermission(name: PermissionName): Promise<void> {
  if (process.platform === 'win32') return shell.openExternal('ms-settings:privacy-microphone');
  if (process.platform !== 'darwin') return;
  if (name === 'accessibility') {
    if (!systemPreferences.isTrustedAccessibilityClient(true))
      await shell.openExternal(`${MAC_PRIVACY}Accessibility`);
  } else if (!(await systemPreferences.askForMediaAccess('microphone'))) {
    await shell.openExternal(`${MAC_PRIVACY}Microphone`);
  }
}
