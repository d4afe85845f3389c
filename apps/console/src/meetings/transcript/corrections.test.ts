import { expect, test } from 'vitest';
import { findCorrections } from './corrections.js';

test.for([
  ['We use say wire, daily.', 'We use Saywire daily!', ['Saywire']],
  ['Ask shivon about cooper netties.', 'Ask Siobhán about Kubernetes.', ['Siobhán', 'Kubernetes']],
  ['It runs on node jays now', 'It runs on Node.js now', ['Node.js']],
  ['Um, we agreed', 'we agreed on it.', []],
  ['Gibberish', 'This is a wholly new sentence', []],
])('"%s" made "%s"', ([before, after, terms]) => {
  expect(findCorrections(before, after).map(({ right }) => right)).toEqual(terms);
});
