import { PREPOSITIONS } from '../../english/function-words.js';
import { isFiniteVerb, isName } from '../../english/parts-of-speech.js';
import type { RuleContext } from '../../rule.js';
import {
  capitalise,
  endsSentence,
  isCapitalised,
  isShortTitle,
  lastSentenceStart,
  lowerCase,
  runsOn,
  type Word,
} from '../../words.js';
import { cueAt, CUE_PHRASES } from './cues.js';
import { findSlip } from './find-slip.js';
import { isSmall } from './parallels.js';
import type { Site, Slip } from './site.js';

/** No more of a sentence than this is looked at, on either side of a cue. */
const SENTENCE_WORDS = 40;
/** No correction reaches back over a line break, a quotation mark, a bracket or a colon. */
const BARRIER = /[\n"“”«»:;：；(]/;
/** The signs that belong to the next word, as in "$5". */
const SIGN = /[$€£¥#]$/;

const sentenceSoFar = (kept: readonly Word[]): Word[] =>
  kept.slice(lastSentenceStart(kept, SENTENCE_WORDS) - 1);

function restOfSentence(words: readonly Word[], start: number): Word[] {
  let end = start;
  while (
    end < words.length &&
    end - start < SENTENCE_WORDS &&
    (end === start || !endsSentence(words[end - 1]!))
  )
    end++;
  return words.slice(start - 1, end);
}

/** In "ask Tom, sorry, Tim, about it", the last comma only closes the aside. */
function dropClosingComma({ said, repair, language }: Site, slipWords: number): void {
  const at = repair.findIndex((word, index) => index > 0 && !runsOn(word) && !isShortTitle(word));
  const next = repair[at + 1];
  if (
    language !== 'en' ||
    at < 0 ||
    !next ||
    at > slipWords ||
    repair[at]!.after !== ', ' ||
    said.at(-1)!.after !== ', '
  )
    return;
  if (PREPOSITIONS.has(next.key) || isFiniteVerb(next) || /^(?:this|next|last)$/.test(next.key))
    repair[at]!.after = ' ';
}

/** Takes the slip off the end of `kept`. Gives how many of the repair's words it put there. */
function mend(kept: Word[], site: Site, { from, inPlace }: Slip): number {
  const { said, repair, language } = site;
  const [before, slipped, lastSaid, first] = [said[from - 1]!, said[from]!, said.at(-1)!, repair[1]];
  kept.length -= said.length - from;
  if (!first) {
    before.after = before.text ? before.after.replace(/[,;，]? *$/, '') : '';
    return 0;
  }
  const isOrdinary =
    language === 'en'
      ? !isName(first, repair[0]!)
      : endsSentence(repair[0]!) && (isSmall(first, language) || !isCapitalised(slipped));
  if (endsSentence(before) && isCapitalised(slipped)) capitalise(first);
  else if (isOrdinary) lowerCase(first);
  const sign = SIGN.exec(repair[0]!.after)?.[0] ?? /["“(]$/.exec(repair[0]!.after)?.[0];
  if (sign && !before.after.endsWith(sign)) before.after = before.after.replace(SIGN, '') + sign;

  const last = repair.at(-1)!;
  // "Can we meet on Tuesday? No, Wednesday." is still a question.
  if (from > 1 && lastSaid.after.includes('?')) last.after = last.after.replace(/^\.?(?= |$)/, '?');
  dropClosingComma(site, said.length - from);
  if (!inPlace) return 0;
  const moved = repair.slice(1, 1 + inPlace.repairWords);
  const lastMoved = moved.pop()!;
  kept.push(...moved, { ...lastMoved, after: said[inPlace.to - 1]!.after }, ...said.slice(inPlace.to));
  kept.at(-1)!.after = lastMoved.after.replace(/^%/, '');
  return inPlace.repairWords;
}

/** "Tuesday, no, Wednesday" becomes "Wednesday". */
export function applyCorrections(words: Word[], { language = '' }: RuleContext): Word[] {
  if (!CUE_PHRASES.has(language)) return words;
  const kept = words.slice(0, 1);
  for (let index = 1; index < words.length;) {
    const cue = kept.length > 1 && !BARRIER.test(kept.at(-1)!.after) && cueAt(words, index, language);
    const site = cue && { language, cue, said: sentenceSoFar(kept), repair: restOfSentence(words, cue.end) };
    const slip = site && !/[;”]/.test(words[cue.end - 1]!.after) && findSlip(site);
    if (slip) index = cue.end + mend(kept, site, slip);
    else kept.push(words[index++]!);
  }
  return kept;
}
