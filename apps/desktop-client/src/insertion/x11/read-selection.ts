import { SaywireError } from '@saywire/protocol';
import { cardinals, type Property, type XEvent, type XSession } from '../../platform/x11.js';
import { MAX_CLIPBOARD_BYTES } from '../driver.js';
import type { Content } from './selection-owner.js';

/** Targets that are queries, commands or handles, and not data. */
const NOT_DATA =
  /^(TARGETS|MULTIPLE|TIMESTAMP|SAVE_TARGETS|DELETE|INSERT_.*|PIXMAP|BITMAP|DRAWABLE|COLORMAP|GTK_TEXT_BUFFER_CONTENTS)$/;
const MAX_TARGETS = 100;
const PROPERTY_WRITTEN = 0;

/** Asks a selection's owner for one target. Undefined if it refuses, or has more than `maxBytes`. */
export async function readTarget(
  x: XSession,
  selection: number,
  target: number,
  maxBytes = MAX_CLIPBOARD_BYTES,
): Promise<Property | undefined> {
  const [into, incr] = await Promise.all([x.atom('SAYWIRE_DATA'), x.atom('INCR')]);
  const answered = async (waiting: Promise<XEvent | undefined>): Promise<XEvent> => {
    const event = await waiting;
    if (event) return event;
    throw new SaywireError('insertion_failed', 'The program that holds the clipboard does not answer.');
  };
  // A window for each transfer, so that a late answer cannot be taken for the next one's.
  return x.withWindow(async (window) => {
    const take = (): Promise<Property> => x.ask('GetProperty', [1, window, into, 0, 0, 2 ** 28]);
    const written = (): Promise<XEvent | undefined> =>
      x.nextEvent((event) => event.wid === window && event.state === PROPERTY_WRITTEN);
    const notified = x.nextEvent((event) => event.name === 'SelectionNotify' && event.requestor === window);
    x.send('ConvertSelection', [window, selection, target, into, 0]);
    if (!(await answered(notified)).property) return undefined;

    let next = written();
    let piece = await take();
    if (piece.type !== incr)
      return piece.type && piece.data.length <= maxBytes ? copyOf(piece, [piece.data]) : undefined;
    const pieces: Buffer[] = [];
    let bytes = 0;
    // An owner that is left in mid-transfer may hang, so one that is too long is still read to its end.
    do {
      await answered(next);
      next = written();
      piece = await take();
      if ((bytes += piece.data.length) <= maxBytes) pieces.push(piece.data);
    } while (piece.data.length);
    return bytes <= maxBytes ? copyOf(piece, pieces) : undefined;
  });
}

const copyOf = ({ type, format }: Property, pieces: Buffer[]): Property => ({
  type,
  format,
  data: Buffer.concat(pieces),
});

export async function readContent(x: XSession, selection: number): Promise<Content> {
  const list = await readTarget(x, selection, await x.atom('TARGETS'));
  const targets = [...new Set(list ? cardinals(list.data) : [await x.atom('UTF8_STRING')])].slice(
    0,
    MAX_TARGETS,
  );
  const names = await Promise.all(
    targets.map((atom) => x.ask<string>('GetAtomName', [atom]).catch(() => 'TARGETS')),
  );
  // Toolkits offer a picture in a dozen formats, and encode each on request.
  const redundant = (name: string): boolean =>
    names.includes('image/png') && /^(image\/(?!png|svg|gif)|application\/(ico|x-qt-image))/.test(name);
  const content: Content = new Map();
  let roomBytes = MAX_CLIPBOARD_BYTES;
  for (const [index, target] of targets.entries()) {
    if (NOT_DATA.test(names[index]!) || redundant(names[index]!)) continue;
    try {
      const value = await readTarget(x, selection, target, roomBytes);
      if (value) content.set(target, value);
      roomBytes -= value?.data.length ?? 0;
    } catch (error) {
      if (content.size) break;
      throw error;
    }
  }
  return content;
}
