import { Menu, nativeImage, Tray, type NativeImage } from 'electron';
import { drawIcon, type Glyph } from './icons.js';
import { describeTray, type TrayAction } from './tray-menu.js';

const images = new Map<Glyph, NativeImage>();

function imageOf(glyph: Glyph): NativeImage {
  if (!images.has(glyph)) {
    const template = process.platform === 'darwin';
    const sizePx = process.platform === 'linux' ? 32 : 16;
    const image = nativeImage.createFromBuffer(drawIcon(glyph, sizePx, { template }));
    image.addRepresentation({ scaleFactor: 2, buffer: drawIcon(glyph, 2 * sizePx, { template }) });
    image.setTemplateImage(template);
    images.set(glyph, image);
  }
  return images.get(glyph)!;
}

/** Returns the function that brings the tray up to date. */
export function createTray(
  act: (action: TrayAction) => void,
): (...state: Parameters<typeof describeTray>) => void {
  const tray = new Tray(imageOf('wave'));
  if (process.platform === 'darwin') tray.setIgnoreDoubleClickEvents(true);
  else tray.on('click', () => act('settings'));
  let shown = '';
  return (...state) => {
    const { glyph, tooltip, items } = describeTray(...state);
    // Setting the menu closes it on some desktops.
    if (JSON.stringify(items) === shown) return;
    shown = JSON.stringify(items);
    tray.setImage(imageOf(glyph));
    tray.setToolTip(tooltip);
    const template = items.map((item) =>
      item
        ? { label: item.label, enabled: Boolean(item.action), click: () => item.action && act(item.action) }
        : { type: 'separator' as const },
    );
    tray.setContextMenu(Menu.buildFromTemplate(template));
  };
}
