import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { SystemDesktop } from '../../src/insertion/system-desktop.js';
import { dictate, settingsOf } from './harness.js';

vi.mock('node:timers/promises', () => ({ setTimeout: (ms) => new Promise((wake) => setTimeout(wake, ms)) }));
beforeEach(() => void vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] }));
afterEach(() => void vi.useRealTimers());
const pass = (ms) => vi.advanceTimersByTimeAsync(ms);

/** An app that reads the clipboard `readsAfterMs` after the chord, on a system that may report reads. */
function scene({ readsAfterMs = 0, reportsReads = true, app = 'editor', settings = {} } = {}) {
  const world = {
    clipboard: 'old',
    changes: 0,
    saves: 0,
    reads: 0,
    held: false,
    focus: '1',
    pasted: [],
    keys: [],
    notices: [],
  };
  world.copy = (text) => ((world.clipboard = text), String(++world.changes));
  const driver = {
    name: 'windows',
    clipboard: {
      stamp: async () => String(world.changes),
      async save() {
        const { clipboard } = world;
        world.saves++;
        await world.whileSaving?.();
        return async () => void world.copy(clipboard);
      },
      write: async (text) => world.copy(text),
      readText: async () => world.clipboard,
      watchReads: reportsReads
        ? (_, onRead) => ((world.onRead = onRead), () => (world.onRead = undefined))
        : undefined,
    },
    keyboard: {
      prepare: async () => {},
      modifiersHeld: async () => world.held,
      presses: async () => world.presses,
      async press({ modifiers, key }) {
        if (world.presses !== undefined) world.presses++;
        if (world.keysFail) throw new Error('The keys failed.');
        world.keys.push([...modifiers, key].join('+'));
        if (key === 'insert' && modifiers[0] === 'ctrl')
          return void (world.selection && world.copy(world.selection));
        if (key === 'enter') return void world.pasted.push('\r');
        if (readsAfterMs < Infinity)
          setTimeout(() => (world.pasted.push(world.clipboard), world.onRead?.(true)), readsAfterMs);
      },
      type: async (text) => void world.keys.push(text),
    },
    windows: {
      active: async () => ({ id: world.focus, app, title: 'Private plans' }),
      activate: async () => {},
      screenshot: async () => Buffer.from('picture'),
    },
    accessibility: { read: async () => (world.reads++, world.field), insert: async () => false },
    notify: async ({ body }) => void world.notices.push(body),
    close: async () => {},
  };
  return { world, desktop: new SystemDesktop(settingsOf(settings), { driver }) };
}

describe.for([true, false])('where reads are reported: %s', (reportsReads) => {
  it('gives the new text to an app that reads 800 ms late', async () => {
    const { world, desktop } = scene({ readsAfterMs: 800, reportsReads });
    expect(await dictate(desktop, 'new')).toEqual({ outcome: 'inserted', method: 'paste' });
    await pass(2000);
    expect(world).toMatchObject({ pasted: ['new'], clipboard: 'old', notices: [] });
  });

  it('leaves alone what the user copies during a paste', async () => {
    const { world, desktop } = scene({ reportsReads });
    await dictate(desktop, 'new');
    await pass(50);
    world.copy('theirs');
    await pass(2000);
    expect(world).toMatchObject({ pasted: ['new'], clipboard: 'theirs' });
  });

  it('keeps overlapping takes and Enter in order, and restores what was there before the first', async () => {
    const { world, desktop } = scene({ readsAfterMs: 800, reportsReads });
    await dictate(desktop, 'one');
    const target = await desktop.findTarget();
    void desktop.insert('two', target);
    void desktop.pressEnter(target);
    const seen = desktop.readClipboard();
    await pass(5000);
    expect(world).toMatchObject({ pasted: ['one', 'two', '\r'], clipboard: 'old' });
    expect(await seen).toBe('old');
  });
});

it('does not take the read of a clipboard manager for that of a slow app', async () => {
  const { world, desktop } = scene({ readsAfterMs: 1200 });
  await dictate(desktop, 'new');
  world.onRead(false);
  await pass(3000);
  expect(world).toMatchObject({ pasted: ['new'], clipboard: 'old' });
});

it('saves the clipboard at key-down, and again only if the user copies while speaking', async () => {
  const { world, desktop } = scene();
  let target = await desktop.findTarget();
  await pass(100);
  expect(world.saves).toBe(1);
  await desktop.insert('one', target);
  expect(world.saves).toBe(1);
  await pass(1000);
  target = await desktop.findTarget();
  await pass(100);
  world.copy('newer');
  await desktop.insert('two', target);
  await pass(1000);
  expect(world.clipboard).toBe('newer');
});

it('leaves the text copied, and says so, when nothing reads it', async () => {
  const { world, desktop } = scene({ readsAfterMs: Infinity });
  await dictate(desktop, 'new');
  await pass(9000);
  expect(world).toMatchObject({ clipboard: 'new', notices: [expect.stringContaining('did not take')] });
});

it('leaves the text copied when the keys fail', async () => {
  const { world, desktop } = scene();
  world.keysFail = true;
  expect(await dictate(desktop, 'new')).toEqual({ outcome: 'copied', reason: 'The keys failed.' });
  await pass(9000);
  expect(world).toMatchObject({ clipboard: 'new', notices: [expect.stringContaining('The keys failed.')] });
});

it('waits while the hotkey is held for the next take, and can be cancelled meanwhile', async () => {
  const { world, desktop } = scene();
  const target = await desktop.findTarget();
  const cancel = new AbortController();
  world.held = true;
  const cancelled = desktop.insert('no', target, { signal: cancel.signal }).catch((error) => error.code);
  for (const text of ['one', 'two']) void desktop.insert(text, target);
  await pass(10_000);
  expect(world).toMatchObject({ keys: [], clipboard: 'old' });
  cancel.abort();
  await pass(100);
  world.held = false;
  await pass(2000);
  expect([await cancelled, world.pasted]).toEqual(['cancelled', ['one', 'two']]);
});

it('sends no key if the focus moves while the clipboard is saved', async () => {
  const { world, desktop } = scene();
  world.whileSaving = () => void (world.focus = '2');
  const insertion = desktop.insert('new', { window: { id: '1' } });
  await pass(5000);
  expect((await insertion).outcome).toBe('copied');
  expect(world).toMatchObject({ keys: [], clipboard: 'new' });
});

it('types, or only copies, where a rule says so', async () => {
  const typing = scene({ app: 'mstsc' });
  await dictate(typing.desktop, 'one\ntwo\n');
  expect(typing.world).toMatchObject({ keys: ['one two'], changes: 0 });
  const copying = scene({ settings: { rules: [{ title: 'private*', method: 'copy' }] } });
  expect((await dictate(copying.desktop, 'new')).outcome).toBe('copied');
  expect(copying.world).toMatchObject({ keys: [], clipboard: 'new' });
});

it('replaces a selection only while it is unchanged', async () => {
  const { world, desktop } = scene();
  const target = await desktop.findTarget();
  world.selection = 'old';
  expect(await desktop.readSelection(target)).toBe('old');
  world.selection = 'other';
  expect(await desktop.insert('new', target, { replacing: 'old' })).toMatchObject({ outcome: 'copied' });
  expect(world.keys).not.toContain('ctrl+v');
});

it.for([
  ['nothing is selected', 'editor', undefined],
  ['a code editor copies its line', 'Code', 'const a = 1;\n'],
  ['the app is a terminal', 'cmd', 'text'],
])('finds no selection when %s', async ([, app, selection]) => {
  const { world, desktop } = scene({ app });
  world.selection = selection;
  const reading = desktop.readSelection(await desktop.findTarget());
  await pass(2000);
  expect([await reading, world.clipboard]).toEqual([undefined, 'old']);
});

it('reads the screen only by choice, and only where the field is known not to be a password', async () => {
  const context = async (field, settings, app) => {
    const { world, desktop } = scene({ settings, app });
    world.field = field;
    return desktop.readContext(await desktop.findTarget());
  };
  const open = { secret: false, before: 'Dear', after: '.' };
  const both = { nearbyText: true, screenshot: true };
  expect(await context(open, {})).toEqual({ app: 'editor' });
  expect(await context(open, both)).toMatchObject({
    beforeCursor: 'Dear',
    screenshot: expect.stringMatching(/^data:/),
  });
  for (const [field, app] of [[{ secret: true }], [undefined], [open, 'xterm']]) {
    expect(await context(field, both, app)).toEqual({ app: app ?? 'editor', windowTitle: 'Private plans' });
  }
});

describe('fitting', () => {
  const FIT = { fit: { keepsCase: false } };
  async function take(desktop, text, meanwhile = () => {}) {
    const target = await desktop.findTarget();
    desktop.prepareFit(target);
    await pass(3000);
    meanwhile();
    void desktop.insert(text, target, FIT);
    await pass(3000);
  }

  it('reads the field while the user speaks, and again only after a key', async () => {
    const { world, desktop } = scene();
    Object.assign(world, { presses: 0, field: { secret: false, before: 'Ask Mark', after: ' today.' } });
    await take(desktop, 'And Ann.');
    expect(world).toMatchObject({ pasted: [' and Ann'], reads: 1 });
    await take(desktop, 'And Ann.', () => {
      world.presses++;
      world.field = { secret: false, before: 'Done.', after: '' };
    });
    expect(world).toMatchObject({ pasted: [' and Ann', ' And Ann.'], reads: 3 });
  });

  it('goes by the last insertion when the app does not answer, but not in another window', async () => {
    const { world, desktop } = scene();
    Object.assign(world, { presses: 0, field: new Promise(() => {}) });
    await take(desktop, 'One.');
    await take(desktop, 'Two.');
    world.focus = '2';
    await take(desktop, 'Three.');
    expect(world.pasted).toEqual(['One.', ' Two.', 'Three.']);
  });

  it.for([
    ['keys are not heard', {}, undefined],
    ['the app has a rule against it', { rules: [{ app: 'editor', skipRules: ['cursor'] }] }, 0],
  ])('adds nothing where %s', async ([, settings, presses]) => {
    const { world, desktop } = scene({ settings });
    world.presses = presses;
    await take(desktop, 'One.');
    await take(desktop, 'Two.');
    expect(world.pasted).toEqual(['One.', 'Two.']);
  });
});
