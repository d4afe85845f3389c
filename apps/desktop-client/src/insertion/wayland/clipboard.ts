import { createHash } from 'node:crypto';
import type { Clipboard } from '../driver.js';
import type { Run } from '../run-program.js';

const TEXT = 'text/plain;charset=utf-8';
/** wl-copy offers one format, so the one that matters most is kept: files, then text, then a picture. */
const PREFERRED = ['text/uri-list', TEXT, 'UTF8_STRING', 'text/plain', 'image/png', 'text/html'];

interface ClipboardContent {
  type: string;
  data: Buffer;
}

const stampOf = (held: ClipboardContent | undefined): string =>
  held ? createHash('sha256').update(held.type).update(held.data).digest('hex') : 'empty';

/** Through wl-clipboard: the protocol passes file descriptors, which Node cannot. */
export function waylandClipboard(run: Run, selection: 'clipboard' | 'primary'): Clipboard {
  const flags = selection === 'primary' ? ['--primary'] : [];
  let marksSensitive: Promise<boolean> | undefined;
  const askIfItMarks = (): Promise<boolean> =>
    run('wl-copy', ['--help'], { anyStatus: true }).then(
      (help) => help.includes('--sensitive'),
      () => false,
    );
  const paste = (type: string): Promise<Buffer> =>
    run('wl-paste', [...flags, '--no-newline', '--type', type]);
  const copy = async ({ type, data }: ClipboardContent, ...more: string[]): Promise<void> =>
    void (await run('wl-copy', [...flags, ...more, '--type', type], { input: data, forks: true }));

  async function read(): Promise<ClipboardContent | undefined> {
    const listed = await run('wl-paste', [...flags, '--list-types']).catch((error: Error) => {
      if (/nothing is copied|no selection/i.test(error.message)) return '';
      throw error;
    });
    const types = String(listed).split('\n').filter(Boolean);
    const type = PREFERRED.find((name) => types.includes(name)) ?? types.find((name) => name.includes('/'));
    return type === undefined ? undefined : { type, data: await paste(type) };
  }

  return {
    // Content that cannot be read is at least not ours.
    stamp: () => read().then(stampOf, () => 'unreadable'),
    async save() {
      // Started now, so that the write that follows need not wait for it.
      marksSensitive ??= askIfItMarks();
      const held = await read();
      return async () => void (await (held ? copy(held) : run('wl-copy', [...flags, '--clear'])));
    },
    async write(text, transient) {
      const held = { type: TEXT, data: Buffer.from(text) };
      await copy(held, ...(transient && (await (marksSensitive ??= askIfItMarks())) ? ['--sensitive'] : []));
      return stampOf(held);
    },
    readText: () => paste('text').then(String, () => undefined),
  };
}
