// The punctuation and capitals that a model may change. Where two ways of writing are both right, the rules' way stays.
import { AUXILIARIES, CONJUNCTIONS, isQuestionWord, SUBORDINATORS } from '../../english/function-words.js';
import { isOrdinaryWord, tagsOf } from '../../lexicon.js';
import { capitalise, endsSentence, runsOn } from '../../words.js';
import { spelling } from '../reading.js';
import type { DraftWord } from './draft.js';
import type { Latitude } from './latitude.js';

const MARKS: Record<string, 'none' | 'comma' | 'stop' | 'question'> = {
  '': 'none',
  ',': 'comma',
  '，': 'comma',
  '、': 'comma',
  '.': 'stop',
  '。': 'stop',
  '?': 'question',
  '？': 'question',
};
/** Undefined for all else: line breaks, quotation marks and dashes are neither added nor taken away. */
const markOf = (after: string | undefined): (typeof MARKS)[string] | undefined =>
  after === undefined || after.includes('\n') ? undefined : MARKS[after.trim()];

/** A sentence may as well begin with one of these as go on with it. */
const JOINERS = new Set([...CONJUNCTIONS, 'because', 'which']);
const LONGEST_SENTENCE = 100;

function sentenceUpTo(words: readonly DraftWord[], index: number): DraftWord[] {
  let start = index;
  while (index - start < LONGEST_SENTENCE && !endsSentence(words[start - 1]!)) start--;
  return words.slice(start, index + 1);
}

function mayAsk(sentence: readonly DraftWord[]): boolean {
  return sentence.some(({ key }, index) => {
    const previous = sentence[index - 1];
    return (
      (!previous || !runsOn(previous) || JOINERS.has(previous.key)) &&
      (isQuestionWord(key) || AUXILIARIES.has(key) || key === 'right')
    );
  });
}

function mayChangeMark(words: readonly DraftWord[], index: number, latitude: Latitude): boolean {
  const { isEnglish, mayFinish } = latitude;
  const [word, next] = [words[index]!, words[index + 1]];
  const [had, wanted] = [markOf(word.after), markOf(word.proposedAfter)];
  if (!had || !wanted || had === wanted) return false;
  const sentence = sentenceUpTo(words, index);
  if (wanted === 'question' && isEnglish && !mayAsk(sentence)) return false;
  if (had === 'stop' && wanted === 'question') return !/^\d+$/.test(sentence[0]!.key);
  if (word.isMarkSettled) return false;
  const [ended, ends] = [had, wanted].map((mark) => mark === 'stop' || mark === 'question');
  // The last line of a list or a letter has no mark on purpose, and one after an address may be taken for part of it.
  if (!next)
    return (
      !!ends && !ended && mayFinish && !word.writtenBy && !words.some(({ after }) => after.includes('\n'))
    );
  if (!ended && !ends) return !(word.writtenBy && next.writtenBy);
  // Where the recogniser heard a comma, that is as good as a full stop: "Thanks, see you then."
  if (!ended) return !JOINERS.has(next.key) && (had === 'none' || wanted === 'question');
  // A pause can make the recogniser end a sentence early. The stop of "Dr. Green" or "1. Milk" is no such end.
  const goesOn = /^(?:\p{Ll}|I\b|\p{Lo})/u.test(next.proposedText ?? '') && !/^\d+$|\./.test(word.key);
  if (ends || !goesOn) return false;
  return wanted === 'none'
    ? !JOINERS.has(next.key)
    : SUBORDINATORS.has(sentence[0]!.key) && sentence.slice(0, -1).every(runsOn);
}

function isName(key: string, text: string, { isEnglish, terms }: Latitude): boolean {
  if (!isEnglish || /^i\b/.test(key)) return true;
  return !isOrdinaryWord(key) && (terms.has(spelling(key)) || tagsOf(text).includes('NNP'));
}

/** Gives a word the model's small letter, now that it no longer begins a sentence. */
export function continueSentence(word: DraftWord): void {
  if (!word.writtenBy && word.proposedText?.slice(1) === word.text.slice(1)) word.text = word.proposedText;
}

export function mendMarks(words: DraftWord[], latitude: Latitude): void {
  // Once a question is parted from what follows it, the mark at the end of the rest may be a full stop.
  let followsQuestion = false;
  for (let index = 1; index < words.length; index++) {
    const [previous, word, next] = [words[index - 1]!, words[index]!, words[index + 1]];
    const { proposedText = word.text, proposedAfter } = word;
    const followsStop = endsSentence(previous) && !!markOf(previous.after) && !previous.key.includes('.');
    const opensSentence = index === 1 ? latitude.mayFinish : followsStop;
    const addsCapital = /^\p{Lu}/u.test(proposedText) && proposedText.slice(1) === word.text.slice(1);
    if (
      addsCapital &&
      !word.writtenBy &&
      (opensSentence || (index > 1 && isName(word.key, proposedText, latitude)))
    )
      word.text = proposedText;
    const wasEnd = endsSentence(word);
    const endsRest = followsQuestion && markOf(word.after) === 'question' && markOf(proposedAfter) === 'stop';
    if (wasEnd) followsQuestion = false;
    if (!endsRest && !mayChangeMark(words, index, latitude)) continue;
    word.after = proposedAfter!;
    followsQuestion ||= !wasEnd && markOf(word.after) === 'question';
    if (next && endsSentence(word)) capitalise(next);
    else if (next && wasEnd) continueSentence(next);
  }
}
