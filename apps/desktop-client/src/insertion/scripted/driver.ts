import { SaywireError } from '@saywire/protocol';
import { z } from 'zod';
import { MAX_CLIPBOARD_BYTES, NEARBY_CHARS, type Driver } from '../driver.js';
import { Helper, type HelperProgram } from './helper.js';
import { MACOS_HELPER } from './macos-helper.js';
import { focusWithNut, loadNut, pressWithNut } from './nut-keys.js';
import { WINDOWS_HELPER } from './windows-helper.js';

const text = z
  .string()
  .nullish()
  .transform((value) => value ?? undefined);
const windowSchema = z.object({ id: z.string(), app: text, title: text, pid: z.int() });
const fieldSchema = z
  .union([
    z.object({ secret: z.literal(true) }),
    z.object({ secret: z.literal(false), before: text, after: text, selection: text }),
  ])
  .optional();

/** macOS and Windows: nut-js for chords and focus, and one helper script each for what it cannot do. */
export function scriptedDriver(
  name: 'macos' | 'windows',
  env: NodeJS.ProcessEnv,
  command: HelperProgram = name === 'macos' ? MACOS_HELPER : WINDOWS_HELPER,
): Driver {
  const helper = new Helper(command, env);
  const tell = async (op: string, args: object = {}): Promise<void> =>
    void (await helper.call(op, args, z.unknown()));
  const ask = (op: string, args: object = {}): Promise<boolean> => helper.call(op, args, z.boolean());
  return {
    name,
    clipboard: {
      stamp: () => helper.call('stamp', {}, z.string()),
      async save() {
        // The content stays in the helper, which holds one snapshot.
        await tell('save', { maxBytes: MAX_CLIPBOARD_BYTES });
        return () => tell('restore');
      },
      write: (text, transient) => helper.call('write', { text, transient }, z.string()),
      readText: () => helper.call('readText', {}, text),
    },
    keyboard: {
      async prepare() {
        // Both systems drop keys that are not allowed, and report success.
        const obstacle = await helper.call('obstacle', {}, text);
        if (obstacle) throw new SaywireError('insertion_failed', obstacle);
        await loadNut();
      },
      modifiersHeld: () => ask('modifiersHeld'),
      async press(chord) {
        // nut-js reads the layout once, and on Windows finds no V in a Russian one.
        if (chord.key.length > 1 || !(await ask('pressLetter', chord))) await pressWithNut(chord);
      },
      async type(text, check) {
        const characters = [...text];
        const size = check ? 8 : 200;
        for (let at = 0; at < characters.length; at += size) {
          await check?.();
          await tell('type', { characters: characters.slice(at, at + size) });
        }
      },
    },
    windows: {
      active: () => helper.call('activeWindow', {}, windowSchema.optional()),
      list: () => helper.call('listWindows', {}, z.array(windowSchema)),
      async activate(window) {
        if (!(await ask('activate', window)) && name === 'windows') await focusWithNut(Number(window.id));
      },
      async screenshot(window) {
        const base64 = await helper.call('screenshot', window, text);
        return base64 ? Buffer.from(base64, 'base64') : undefined;
      },
    },
    accessibility: {
      read: () => helper.call('readField', { chars: NEARBY_CHARS }, fieldSchema),
      insert: (_window, text) => ask('insertInField', { text }),
    },
    notify: (notice) => tell('notify', notice),
    close: () => helper.close(),
  };
}
