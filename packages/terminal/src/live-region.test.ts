import xterm from '@xterm/headless';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LiveRegion } from './live-region.js';

/** A real terminal emulator, so that the tests see what a person would. */
function createScreen(columns, rows) {
  const emulator = new xterm.Terminal({ cols: columns, rows, convertEol: true, allowProposedApi: true });
  const buffer = emulator.buffer.active;
  return {
    columns,
    rows,
    buffer,
    write: (text) => emulator.write(text),
    resize(width) {
      emulator.resize((this.columns = width), rows);
    },
    async read() {
      await new Promise((done) => emulator.write('', done));
      const lines = Array.from({ length: buffer.length }, (_, row) =>
        buffer.getLine(row).translateToString(true),
      );
      return lines.join('\n').trimEnd();
    },
  };
}

const speech = fc.string({
  unit: fc.constantFrom('a', 'word ', '語', 'e\u0301', '\n', '\x1b[2J', '\r'),
  maxLength: 80,
  size: 'max',
});

test('partials of any width and height leave no trace, and spare the lines before them', async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.integer({ min: 8, max: 40 }),
      fc.integer({ min: 3, max: 8 }),
      fc.array(speech),
      async (columns, rows, partials) => {
        const screen = createScreen(columns, rows);
        const region = new LiveRegion(screen);
        screen.write('before\n');
        for (const partial of partials) region.show([partial], { grey: true });
        screen.write('^C');
        if (partials.length === 0) region.show(['']);
        region.clear();
        screen.write('after\n');
        expect(await screen.read()).toBe('before\nafter');
      },
    ),
  );
});

test('a wrapped partial is grey to its end, and what follows is plain', async () => {
  const screen = createScreen(13, 5);
  const region = new LiveRegion(screen);
  region.show(['one two three four'], { grey: true });
  expect(await screen.read()).toBe('one two th\nree four');
  expect(screen.buffer.getLine(1).getCell(7).getFgColor()).toBe(8);
  region.clear();
  screen.write('final');
  expect(await screen.read()).toBe('final');
  expect(screen.buffer.getLine(0).getCell(0).isFgDefault()).toBe(true);
});

test('a window that narrows is still erased rightly', async () => {
  const screen = createScreen(23, 10);
  const region = new LiveRegion(screen);
  screen.write('before\n');
  region.show(['x'.repeat(45)]);
  await screen.read();
  screen.resize(12);
  region.clear();
  expect(await screen.read()).toBe('before');
});
