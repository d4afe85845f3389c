// The desktop app's entry point. Electron becomes ready only after this module has loaded, so nothing is awaited here.
import { SaywireError } from '@saywire/protocol';
import { app, dialog } from 'electron';
import { X11_FLAG } from './launch-at-login.js';
import { runApp } from './run-app.js';
import { isWayland } from './window-options.js';
import { sandboxPages } from './windows.js';

const hasChosenPlatform = process.argv.some((argument) => argument.startsWith('--ozone-platform='));

if (isWayland(process) && process.env.DISPLAY && !hasChosenPlatform) {
  // Chromium has read this flag before any script runs.
  app.relaunch({
    execPath: process.env.APPIMAGE ?? process.execPath,
    args: [...process.argv.slice(1), X11_FLAG],
  });
  app.exit();
} else if (app.requestSingleInstanceLock()) {
  sandboxPages();
  // Without a listener, closing the settings would quit.
  app.on('window-all-closed', () => {});
  app
    .whenReady()
    .then(runApp)
    .catch((error: unknown) => {
      dialog.showErrorBox('Saywire could not start', SaywireError.from(error).message);
      app.exit(1);
    });
} else {
  app.exit();
}
