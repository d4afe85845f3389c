// Every cue is ordinary English too: "she said no to it", "sorry for the delay", "what I mean is". The words on either
// side of it show when.
import {
  ARTICLES,
  AUXILIARIES,
  BE,
  DETERMINERS,
  isFunctionWord,
  isQuestionWord,
  isSubject,
  OBJECTS,
  PREPOSITIONS,
} from '../../english/function-words.js';
import { canBe, isFiniteVerb, isUsually, tagsFor } from '../../english/parts-of-speech.js';
import { isCapitalised, runsOn, wordSet, type Word } from '../../words.js';
import { kindAt } from './kinds.js';
import type { Site, Slip } from './site.js';

const BEFORE_AN_ANSWER = wordSet(
  'say says said saying tell tells told answer answers answered vote votes voted voting reply replied yes hell heck',
);
const BEFORE_OR_NO = wordSet('yes little few some low minimal limited');
const BEFORE_SORRY = wordSet(
  'and but so very really truly terribly awfully deeply feel feels felt feeling say says said saying not than look looks looked',
);
const BEFORE_I_MEAN = /(?:^|-)(?:what|that|which|if|and|because|know|do|did|this|it|who|but|when)$/;
const BEFORE_A_VERB = wordSet('to please just not never and also gently long short');

/** Whether the cue's first phrase goes on from the word before it. */
export function followsOn({ said, repair, cue }: Site): boolean {
  const [previous, last] = [said.at(-2)!, said.at(-1)!];
  const [first] = cue.phrases as [string];
  const { key } = last;
  if (!runsOn(last) || cue.hasLead) return false;
  if (first === 'or no') return BEFORE_OR_NO.has(key) || key === repair[1]?.key;
  if (first === 'no') {
    const isAnswer = BE.has(key) && !runsOn(repair[0]!) && cue.phrases.length === 1;
    return isAnswer || BEFORE_AN_ANSWER.has(OBJECTS.has(key) ? previous.key : key);
  }
  if (first === 'sorry')
    return BE.has(key) ? !isQuestionWord(previous.key) : isSubject(key) || BEFORE_SORRY.has(key);
  if (first.startsWith('i ')) return BEFORE_I_MEAN.test(key);
  if (first.startsWith('or ') || first === 'oops') return false;
  return isSubject(key) || [AUXILIARIES, DETERMINERS, OBJECTS, BEFORE_A_VERB].some((set) => set.has(key));
}

/** Verbs with two objects, as in "we gave Peter no Christmas bonus". */
const GIVING =
  /^(?:g[ia]v|offer|ow[ei]|show|left|leav|cost|pa[iy]|sen[dt]|br(?:ing|ought)|den[iy]|grant|allow|caus|t[eo]l|mean)/;
const AFTER_NO = wordSet('one longer more less matter doubt other such');

const isVerb = (word: Word): boolean => isUsually(word, 'verb') && tagsFor(word)[0] !== 'VBG';

/** Whether a "no" with no comma after it may be that of "no time". */
function mayBeDeterminer({ said, repair }: Site): boolean {
  const [previous, last, first, second] = [said.at(-2)!, said.at(-1)!, repair[1]!, repair[2]];
  if (isFunctionWord(first.key)) return false;
  // "No Republicans, no Democrats", and "THERE ARE NO RULES".
  if (AFTER_NO.has(first.key) || repair[0]!.text === 'NO' || said.slice(-4).some(({ key }) => key === 'no'))
    return true;
  const kind = kindAt(repair, 1, 'en');
  if (kind && kindAt(said, said.length - 1, 'en')) {
    const isReceiver =
      !PREPOSITIONS.has(previous.key) && said.slice(-4, -1).some(({ key }) => GIVING.test(key));
    return isReceiver && isUsually(second, 'noun');
  }
  if (!runsOn(last)) return !kind || !!second;
  if (isVerb(last) && isVerb(first) && last.key.endsWith('s') === first.key.endsWith('s'))
    return (canBe(first, 'noun') || isUsually(second, 'noun')) && !ARTICLES.has(second?.key ?? '');
  // "The first no second timeline" and "how many parks no people visit" leave no room for another determiner.
  const awaitsNoun =
    ARTICLES.has(previous.key) && isUsually(last, 'adjective') && isUsually(first, 'adjective');
  const hasVerb = said.some(
    (word) => AUXILIARIES.has(word.key) || (canBe(word, 'verb') && !canBe(word, 'noun')),
  );
  const isAskedFor = isQuestionWord(said[1]!.key) && said.length > 2 && said.length <= 5 && !hasVerb;
  return !awaitsNoun && !(isAskedFor && repair.at(-1)!.after.includes('?'));
}

const AFTER_SORRY = wordSet("for about to if that but i i'm we");
const AFTER_WAIT = wordSet(
  'for until till a and on here there to time times list staff longer while outside before',
);
const AFTER_I_MEAN = wordSet('it that no well business every');

/** Whether the cue's last phrase goes on into the words after it. */
export function leadsOn(site: Site, { evidence }: Slip): boolean {
  const { said, repair, cue } = site;
  const [closing, first, second] = [repair[0]!, repair[1]!, repair[2]];
  const isAttached = runsOn(said.at(-1)!);
  if (closing.text === 'No' && closing.after === '. ' && isAttached && /^\d/.test(first.key)) return true;
  if (!runsOn(closing)) return false;
  const isAlone = cue.phrases.length === 1;
  const isSure = evidence === 3;
  const isDescribed = isUsually(first, 'verb') || isUsually(first, 'adjective');
  const isPlainWord = !isSure && !isFunctionWord(first.key) && !isCapitalised(first);
  switch (cue.phrases.at(-1)!.replace(/^(?:or|let's) /, '')) {
    case 'no':
      return closing.key === 'no' && cue.phrases.at(-2) !== 'no' && mayBeDeterminer(site);
    case 'sorry':
    case "i'm sorry":
      return AFTER_SORRY.has(first.key) && !(isSure && kindAt(repair, 2, 'en'));
    case 'wait':
      if (AFTER_WAIT.has(first.key)) return isAlone || !isSure;
      return (
        isAlone && !!second && (kindAt(repair, 1, 'en') === 'number' || kindAt(repair, 2, 'en') === 'period')
      );
    case 'rather':
      if (isUsually(first, 'verb') && said.some(({ key }) => /^would$|'d$/.test(key))) return true;
      return first.key === 'than' || (cue.strength === 1 && /^an?$/.test(first.key));
    case 'actually':
      return isAlone && !isSure && (isDescribed || canBe(first, 'verb') || AUXILIARIES.has(first.key));
    case 'make that':
      // "Make that your priority."
      if (isAlone && ARTICLES.has(first.key) && !isSure)
        return !said.slice(-4).some(({ key }) => key === first.key);
      return isPlainWord && (isDescribed || (isAlone && isAttached));
    case 'make it':
      return isPlainWord;
    case 'i mean':
    case 'i meant':
      if (first.key === 'to') return isUsually(second, 'verb') && said.at(-2)!.key !== 'to';
      return (
        AFTER_I_MEAN.has(first.key) ||
        (first.key === 'this' && !isSure) ||
        (first.key === 'what' && second?.key === 'i')
      );
    case 'correction':
    case 'i should say':
    case 'my mistake':
    case 'my bad':
      return isAlone && !isSure;
    default:
      return false;
  }
}

const AFTER_SCRATCHING = wordSet('off out from one part and with');

/** Whether "scratch that" is about scratching. With no mark after it, it must be followed by what can begin a sentence. */
export function isLiteralWithdrawal(site: Site): boolean {
  const { said, repair, cue } = site;
  const [closing, first, second] = repair;
  if (followsOn(site)) return true;
  if (!first || !runsOn(closing!) || cue.phrases.length > 1) return false;
  // "A precision strike that killed him."
  if (
    runsOn(said.at(-1)!) &&
    (cue.phrases[0] === 'strike that' || isFiniteVerb(first) || /[^e]ed$/.test(first.key))
  )
    return true;
  if (first.key === said[1]!.key) return false;
  const hasObject = !!second && isFunctionWord(second.key) && !PREPOSITIONS.has(second.key);
  const isOrder = first.key === 'please' || isUsually(first, 'verb') || (canBe(first, 'verb') && hasObject);
  const beginsSentence =
    isOrder || isCapitalised(first) || isFunctionWord(first.key) || !!kindAt(repair, 1, 'en');
  return !beginsSentence || AFTER_SCRATCHING.has(first.key);
}
