import { POLISH_LIMITS, type PolishContext } from '@saywire/protocol';
import type { Target } from './desktop.js';
import { NEARBY_CHARS, type Driver } from './driver.js';
import type { InsertionSettings } from './settings.js';

/**
 * What the user has opted in to, and only while the system says that the focus is in something other than a
 * password field. A terminal cannot say so.
 */
export async function readScreen(
  { accessibility, windows }: Driver,
  { window }: Target,
  settings: InsertionSettings,
): Promise<PolishContext> {
  if (!settings.nearbyText && !settings.screenshot) return {};
  const field = await accessibility.read(window);
  if (!field || field.secret) return {};
  const context: PolishContext = settings.nearbyText
    ? { beforeCursor: field.before?.slice(-NEARBY_CHARS), afterCursor: field.after?.slice(0, NEARBY_CHARS) }
    : {};
  if (settings.screenshot && window && (await windows.active())?.id === window.id) {
    const image = await windows.screenshot(window).catch(() => undefined);
    const url = image && `data:image/jpeg;base64,${image.toString('base64')}`;
    if (url && url.length <= POLISH_LIMITS.screenshotChars) context.screenshot = url;
  }
  return context;
}
