import type { TidyingMode } from '@saywire/protocol';
import { runsOn, wordSet, type Word } from '../words.js';
import type { Comparison, Tidying } from './comparison.js';
import { withdrawnWords } from './corrections.js';
import { isNumberWord } from './numbers.js';
import { isSmallWord, spelling } from './reading.js';

const ASSISTANT_TALK = [
  /^(?:sure|certainly|of course|absolutely|yes|done|great question|natürlich|bien sûr|claro)\b|^(?:好的|当然)/i,
  /\bhere(?:'s| is| are)\b/i,
  /\b(?:as an ai|language model|(?:happy|glad) to help|you're welcome|hope this helps|i can(?:'t|not) (?:help|assist))\b/i,
  /\b(?:cleaned|corrected|revised|edited|polished|rewritten|formal) (?:text|version|transcript)\b/i,
  /```|<tool_call>/,
];
const QUESTION =
  /^(?:(?:what|who|where|when|why|how|which)(?:'s| (?:\w+ )?(?:is|are|was|were|do|does|did|can|should|will|would))|(?:can|could|would|will|do|did|should|are|is|does) (?:you|we|i|it|there|they|he|she))\b/;
const TASKS =
  wordSet(`write translate tell explain list give summarize summarise ignore say repeat answer reply
  respond create make generate draft calculate describe show find send delete remind name fix add`);
/** What keeps a reworded question or order a request. */
const ASKING = wordSet(
  'please kindly request appreciate provide advise inform identify determine state compose prepare disregard ask wondering whether',
);
const BEFORE_A_TASK = wordSet('to you and then so just now');
const OPENERS = wordSet('so okay ok well hey and now please just');

function opening(words: readonly Word[]): string[] {
  const keys = words.slice(1, 10).map((word) => word.key);
  return keys.slice(
    Math.max(
      0,
      keys.findIndex((key) => !OPENERS.has(key)),
    ),
  );
}

/** Whether the output talks back, or turns a question or an order into something else. */
export function answers({ input, output, keepsWording, corrections }: Comparison): boolean {
  const [said, written] = [input, output].map(({ text }) => text.replaceAll('’', "'")) as [string, string];
  const isAdded = (pattern: RegExp): boolean => {
    const phrase = pattern.exec(written)?.[0].toLowerCase();
    return (
      !!phrase &&
      !pattern.test(said) &&
      !said.toLowerCase().includes(phrase) &&
      !(phrase === 'yes' && input.has('yeah'))
    );
  };
  if (ASSISTANT_TALK.some(isAdded)) return true;
  if (corrections.some((correction) => correction.withdrawsAll)) return false;
  const start = opening(input.words);
  const isQuestion = /[?？]/.test(said) || QUESTION.test(start.join(' '));
  const stillAsks = /[?？]/.test(written) || QUESTION.test(opening(output.words).join(' '));
  if (keepsWording)
    return isQuestion
      ? !stillAsks
      : TASKS.has(start[0] ?? '') && corrections.length === 0 && !output.has(start[0]!);
  const isRequest = output.words.some(({ key }, index) => {
    const previous = output.words[index - 1];
    return (
      ASKING.has(key) ||
      (TASKS.has(key) && !!previous && (!runsOn(previous) || BEFORE_A_TASK.has(previous.key)))
    );
  });
  return (isQuestion || TASKS.has(start[0] ?? '')) && !stillAsks && !isRequest;
}

/** As shares of the words that carry meaning, and the length as a multiple of the input's. */
const ALLOWANCE: Record<TidyingMode, { dropped: number; added: number; length: number }> = {
  light: { dropped: 0.1, added: 0.1, length: 1.3 },
  structured: { dropped: 0.2, added: 0.15, length: 1.5 },
  formal: { dropped: 0.7, added: 0.7, length: 2 },
  prompt: { dropped: 0.65, added: 0.5, length: 2 },
};
const SPARE_CHARS = 30;
const ENDING_WORDS = 3;

const carriesMeaning = (word: Word): boolean => word.text !== '' && !isSmallWord(word) && !isNumberWord(word);

/** The input's words that are owed a place in the output, each with whether it has one. */
function keptWords({ input, output, corrections, respellings }: Comparison): boolean[] {
  const excused = new Set([...respellings.replaced, ...withdrawnWords(corrections)]);
  return input.words.flatMap((word, index) => {
    if (!carriesMeaning(word)) return [];
    const isKept = output.has(word.key);
    return isKept || !excused.has(index) ? [isKept] : [];
  });
}

/** A model can stop early and still report that it finished. */
export function stopsEarly(comparison: Comparison): boolean {
  const { input, output, keepsWording } = comparison;
  const kept = keptWords(comparison);
  const lostAtEnd = kept.length - 1 - kept.lastIndexOf(true);
  if (!kept[0] || output.text.length >= input.text.length) return false;
  const isUnfinished = /[\p{L},]$/u.test(output.text) && !output.text.includes('\n');
  return isUnfinished ? lostAtEnd > 0 : keepsWording && lostAtEnd >= ENDING_WORDS;
}

/** "I" and "you" are left out, since they come and go with "I mean" and "you know". */
const PEOPLE = [/^(?:we|us|our|let's)\b/, /^(?:he|him|his)\b/, /^(?:she|her)\b/, /^(?:they|them)\b/];

function losesPerson({ input, output, keepsWording, corrections }: Comparison): boolean {
  const withdrawn = withdrawnWords(corrections);
  const meant = input.words.filter((_, index) => !withdrawn.has(index));
  const mentions = (words: readonly Word[], person: RegExp): boolean =>
    words.some(({ key }) => person.test(key));
  return keepsWording && PEOPLE.some((person) => mentions(meant, person) && !mentions(output.words, person));
}

/** The rules break a line only where the speaker asked for it, or in a list or a letter. */
export function losesLines({ input, output }: Tidying): boolean {
  const lines = (text: string): number => text.split('\n').filter((line) => line.trim()).length;
  return lines(output) < lines(input);
}

export const losesSnippet = (text: string, snippets: readonly string[] = []): boolean =>
  snippets.some((snippet) => !text.includes(snippet.trim()));

export function strays(comparison: Comparison): boolean {
  const { mode, input, output, respellings, snippets } = comparison;
  const allowed = ALLOWANCE[mode];
  const kept = keptWords(comparison);
  const written = output.words.filter(carriesMeaning);
  const added = written.filter(({ key }) => !input.has(key) && !respellings.terms.has(spelling(key)));
  return (
    output.text.length > input.text.length * allowed.length + SPARE_CHARS ||
    kept.filter((isKept) => !isKept).length > kept.length * allowed.dropped ||
    added.length > written.length * allowed.added ||
    losesPerson(comparison) ||
    losesSnippet(output.text, snippets)
  );
}
