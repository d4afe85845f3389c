import fc from 'fast-check';
import { expect, it } from 'vitest';
import { candidatesFor, identityOf } from './find-again.js';

const target = (id, title = 'notes', app = 'code', owner = `process of ${id}`) => ({ id, owner, app, title });
const named = (name, where, others = []) => ({
  name,
  kind: 'window',
  ...where,
  others: others.map(identityOf),
});
const editor = named('editor', target('1'), [target('2')]);

it.for([
  ['itself, under a new title', [target('1', 'other'), target('7')], [], ['1']],
  ['the one with its title', [target('7'), target('8', 'other')], [], ['7']],
  ['the only one of its app', [target('7', 'other'), target('8', 'notes', 'mail')], [], ['7']],
  ['both that have its title', [target('7'), target('8')], [], ['7', '8']],
  ['not another app that was given its id', [target('1', 'notes', 'mail', 'new')], [], []],
  ['not one that was open beside it', [target('2')], [], []],
  ['not one that has another name', [target('7')], [named('shell', target('7'))], []],
  [
    'not one that another lost name fits better',
    [target('7', 'logs')],
    [named('shell', target('3', 'logs'))],
    [],
  ],
  ['not one that another lost name fits as well', [target('7')], [named('shell', target('3'))], []],
  [
    'one that it fits better than another lost name',
    [target('7')],
    [named('shell', target('3', 'logs'))],
    ['7'],
  ],
])('finds %s', ([, open, rivals, ids]) => {
  expect(candidatesFor(editor, open, [editor, ...rivals]).map(({ id }) => id)).toEqual(ids);
});

it('never gives the names of two places to one, whatever the order of the windows', () => {
  const targets = fc.uniqueArray(
    fc
      .tuple(fc.constantFrom(...'123456'), fc.constantFrom(...'abc'), fc.constantFrom('code', 'mail'))
      .map((parts) => target(...parts)),
    { selector: ({ id }) => id, maxLength: 4 },
  );
  fc.assert(
    fc.property(targets, targets, (before, now) => {
      const all = before.map((each) => named(each.id, each));
      const open = now.map((each) => ({
        ...each,
        app: before.find(({ id }) => id === each.id)?.app ?? each.app,
      }));
      const finds = (among) =>
        all
          .map((saved) => candidatesFor(saved, among, all))
          .filter((found) => found.length === 1)
          .flat();
      expect(new Set(finds(open)).size).toBe(finds(open).length);
      expect(finds([...open].reverse())).toEqual(finds(open));
    }),
    { seed: 1, numRuns: 1000 },
  );
});
