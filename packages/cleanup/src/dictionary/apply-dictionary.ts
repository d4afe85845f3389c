import type { RuleContext } from '../rule.js';
import { joinWords, splitWords, type Word } from '../words.js';
import { applyReplacements } from './replacements.js';

export function applyDictionary(words: Word[], { tables, snippets }: RuleContext): Word[] {
  if (tables.length === 0) return words;
  const replaced = applyReplacements(joinWords(words), tables);
  for (const snippet of replaced.snippets) snippets.add(snippet);
  return splitWords(replaced.text);
}
