import fc from 'fast-check';
import { expect, it } from 'vitest';
import { candidatesFor, identityOf } from './find-again.js';

const place = (id, title = 'notes', app = 'code', owner = `process of ${id}`) => ({ id, owner, app, title });
const named = (name, where, others = []) => ({
  name,
  kind: 'window',
  ...where,
  others: others.map(identityOf),
});
const editor = named('editor', place('1'), [place('2')]);

it.for([
  ['itself, under a new title', [place('1', 'other'), place('7')], [], ['1']],
  ['the one with its title', [place('7'), place('8', 'other')], [], ['7']],
  ['the only one of its app', [place('7', 'other'), place('8', 'notes', 'mail')], [], ['7']],
  ['both that have its title', [place('7'), place('8')], [], ['7', '8']],
  ['not another app that was given its id', [place('1', 'notes', 'mail', 'new')], [], []],
  ['not one that was open beside it', [place('2')], [], []],
  ['not one that has another name', [place('7')], [named('shell', place('7'))], []],
  [
    'not one that another lost name fits better',
    [place('7', 'logs')],
    [named('shell', place('3', 'logs'))],
    [],
  ],
  ['not one that another lost name fits as well', [place('7')], [named('shell', place('3'))], []],
  [
    'one that it fits better than another lost name',
    [place('7')],
    [named('shell', place('3', 'logs'))],
    ['7'],
  ],
])('finds %s', ([, open, rivals, ids]) => {
  expect(candidatesFor(editor, open, [editor, ...rivals]).map(({ id }) => id)).toEqual(ids);
});

it('never gives the names of two places to one, whatever the order of the windows', () => {
  const places = fc.uniqueArray(
    fc
      .tuple(fc.constantFrom(...'123456'), fc.constantFrom(...'abc'), fc.constantFrom('code', 'mail'))
      .map((parts) => place(...parts)),
    { selector: ({ id }) => id, maxLength: 4 },
  );
  fc.assert(
    fc.property(places, places, (before, now) => {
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
