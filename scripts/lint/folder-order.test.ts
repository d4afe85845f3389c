import { resolve } from 'node:path';
import { Linter } from 'eslint';
import { expect, it } from 'vitest';
import { folderOrderRule } from './folder-order.js';

const config = {
  plugins: { own: { rules: { order: folderOrderRule } } },
  rules: { 'own/order': ['error', resolve('src'), ['low', 'high']] },
};

it.for([
  ['high/a.js', "import '../low/b.js'", undefined],
  ['top.js', "import './high/b.js'", undefined],
  ['low/a.js', "import '../top.js'", undefined],
  ['low/inner/a.js', "import '../high/b.js'", undefined],
  ['low/a.js', "import '../high/b.js'", 'low/ comes before high/'],
  ['low/inner/a.js', "export * from '../../high/b.js'", 'low/ comes before high/'],
  ['low/a.js', "await import('../high/b.js')", 'low/ comes before high/'],
  ['new/a.js', '', 'Give new/ its place'],
])('%s: %s', ([file, code, complaint]) => {
  const messages = new Linter().verify(code, config, resolve('src', file)).map(({ message }) => message);
  expect(messages).toEqual(complaint ? [expect.stringContaining(complaint)] : []);
});
