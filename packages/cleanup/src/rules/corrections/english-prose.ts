// Every cue is ordinary English too: "she said no to it", "sorry for the delay", "what I mean is".
import {
  ARTICLES,
  AUXILIARIES,
  BE,
  DETERMINERS,
  isFunctionWord,
  isNegation,
  isQuestionWord,
  isSubject,
  MODALS,
  OBJECTS,
  PREPOSITIONS,
} from '../../english/function-words.js';
import { canBe, isFiniteVerb, isUsually, tagsFor } from '../../english/parts-of-speech.js';
import { endsSentence, isCapitalised, runsOn, wordSet, type Word } from '../../words.js';
import { kindAt } from './kinds.js';
import type { Site, Slip } from './site.js';

const BEFORE_AN_ANSWER = wordSet(
  'say says said saying tell tells told answer answers answered vote votes voted voting reply replied yes hell heck',
);
const BEFORE_SORRY = wordSet(
  'so very really truly terribly awfully deeply feel feels felt feeling say says said saying not than look looks looked',
);
const BEFORE_A_VERB = wordSet('to please just not never and also gently long short cat dog');
const GIVING =
  /^(?:g[ia]v|offer|ow[ei]|show|left|leav|cost|pa[iy]|sen[dt]|br(?:ing|ought)|den[iy]|grant|allow|caus|t[eo]l|mean|d(?:o|id)$)/;
const AFTER_WAIT = wordSet(
  'for until till a and on here there to time times list staff longer while outside before',
);

/** Whether the cue's first phrase goes on from the word before it. */
function followsOn({ said, repair, cue }: Site, opening: string): boolean {
  const last = said.at(-1)!;
  if (!runsOn(last)) return false;
  const first = cue.phrases[0]!;
  const { key } = last;
  if (first === 'or no')
    return /^(?:yes|little|few|some|low|minimal|limited)$/.test(key) || key === repair[1]?.key;
  if (first.split(' ')[0] !== opening) return false;
  if (first === 'no')
    return (
      (BE.has(key) && !runsOn(repair[0]!) && cue.phrases.length === 1) ||
      BEFORE_AN_ANSWER.has(key) ||
      (OBJECTS.has(key) && BEFORE_AN_ANSWER.has(said.at(-2)!.key))
    );
  if (first === 'sorry')
    return BE.has(key) ? !isQuestionWord(said.at(-2)!.key) : isSubject(key) || BEFORE_SORRY.has(key);
  if (first.startsWith('i '))
    return /(?:^|-)(?:what|that|which|if|and|because|know|do|did|this|it|who|but|when)$/.test(key);
  if (first.startsWith('or ') || first === 'oops') return false;
  return (
    isSubject(key) ||
    AUXILIARIES.has(key) ||
    DETERMINERS.has(key) ||
    OBJECTS.has(key) ||
    BEFORE_A_VERB.has(key)
  );
}

/** Whether a "no" with no comma after it cannot be that of "no time". */
function isNoDeterminer({ said, repair }: Site): boolean {
  const [previous, last, first] = [said.at(-2)!, said.at(-1)!, repair[1]!];
  if (isFunctionWord(first.key)) return true;
  if (/^(?:one|longer|more|less|matter|doubt|other|such)$/.test(first.key)) return false;
  // "No Republicans, no Democrats", and "THERE ARE NO RULES".
  if (repair[0]!.text === 'NO' || said.slice(-4).some(({ key }) => key === 'no')) return false;
  const kind = kindAt(repair, 1, 'en');
  const isObject = said
    .slice(-4, -1)
    .some((word) => GIVING.test(word.key) && !PREPOSITIONS.has(previous.key));
  if (kind && kindAt(said, said.length - 1, 'en')) return !isObject || !isUsually(repair[2], 'noun');
  if (!runsOn(last)) return !!kind && !repair[2];
  const isVerb = (word: Word): boolean => /^VB[DNZ]?$/.test(tagsFor(word)[0]!) && !isFunctionWord(word.key);
  if (isVerb(last) && isVerb(first) && last.key.endsWith('s') === first.key.endsWith('s'))
    return (!canBe(first, 'noun') && !isUsually(repair[2], 'noun')) || ARTICLES.has(repair[2]?.key ?? '');
  const awaitsNoun =
    ARTICLES.has(previous.key) && isUsually(last, 'adjective') && isUsually(first, 'adjective');
  const isAskedFor =
    said.length <= 5 &&
    isQuestionWord(said[1]!.key) &&
    !said.some((word) => (canBe(word, 'verb') && !canBe(word, 'noun')) || AUXILIARIES.has(word.key));
  return awaitsNoun || (isAskedFor && said.length > 2 && repair.at(-1)!.after.includes('?'));
}

/** Whether the cue's last phrase goes on into the words after it. */
function leadsOn(site: Site, slip: Slip): boolean {
  const { said, repair, cue } = site;
  const [closing, first, second] = [repair[0]!, repair[1]!, repair[2]];
  if (closing.text === 'No' && closing.after === '. ' && runsOn(said.at(-1)!) && /^\d/.test(first.key))
    return true;
  if (!runsOn(closing)) return false;
  const isAlone = cue.phrases.length === 1;
  const isSure = slip.evidence === 3;
  switch (cue.phrases.at(-1)!.replace(/^or /, '')) {
    case 'no':
      return closing.key === 'no' && cue.phrases.at(-2) !== 'no' && !isNoDeterminer(site);
    case 'sorry':
    case "i'm sorry":
      return (
        /^(?:for|about|to|if|that|but|i|i'm|we)$/.test(first.key) && !(isSure && !!kindAt(repair, 2, 'en'))
      );
    case 'wait':
      return AFTER_WAIT.has(first.key)
        ? !(isSure && !isAlone)
        : isAlone &&
            (kindAt(repair, 2, 'en') === 'period' || (kindAt(repair, 1, 'en') === 'number' && !!second));
    case 'rather':
      return first.key === 'than' || (cue.strength === 1 && /^an?$/.test(first.key));
    case 'actually':
      return (
        isAlone &&
        (canBe(first, 'verb') || AUXILIARIES.has(first.key) || isUsually(first, 'adjective')) &&
        !isSure
      );
    case 'make that':
    case 'make it':
    case "let's make it":
      return (
        !isSure &&
        !isFunctionWord(first.key) &&
        !isCapitalised(first) &&
        (isUsually(first, 'verb') ||
          isUsually(first, 'adjective') ||
          (isAlone && runsOn(said.at(-1)!)) ||
          closing.key === 'it')
      );
    case 'i mean':
    case 'i meant':
      return (
        /^(?:it|that|this|no|well|business|every)$/.test(first.key) ||
        (first.key === 'to' && isUsually(second, 'verb') && said.at(-2)!.key !== 'to') ||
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

/** "Not on Monday, sorry, Tuesday is better": the repair has a verb of its own, and the sentence had one already. */
function opensClause({ said, repair }: Site, { from }: Slip): boolean {
  if (isQuestionWord(said[1]!.key)) return false;
  if (from === said.length - 1 && isFiniteVerb(repair[1])) return false;
  const hasVerb = said
    .slice(1, from)
    .some(
      (word, at) =>
        isFiniteVerb(word) ||
        isUsually(word, 'verb') ||
        word.key.includes("'") ||
        (at === 0 && canBe(word, 'verb')) ||
        isSubject(word.key),
    );
  const verb = repair.findIndex(
    (word, at) =>
      at > 0 &&
      (isFiniteVerb(word) ||
        word.key === 'works' ||
        isSubject(word.key) ||
        /^(?:that|and|but|if|because)$/.test(word.key) ||
        isQuestionWord(word.key)),
  );
  const isOwnVerb = verb > 1 && verb <= 5 && (isFiniteVerb(repair[verb]) || repair[verb]!.key === 'works');
  if (!isOwnVerb) return false;
  const replacesVerb = said.slice(from).some(isFiniteVerb);
  return (
    !replacesVerb &&
    (hasVerb || from === 1
      ? hasVerb || endsSentence(said.at(-1)!)
      : said.length <= 4 && !DETERMINERS.has(said[1]!.key))
  );
}

/** "Is it on Monday? No, Tuesday." A request that is put right looks the same, but begins otherwise. */
function isAnswer({ said, repair, cue }: Site): boolean {
  if (!said.at(-1)!.after.includes('?') || repair.at(-1)!.after.includes('?')) return false;
  const isRequest = MODALS.has(said[1]!.key) || isQuestionWord(said[1]!.key);
  return (
    (!isRequest && /^(?:no|nope|actually)$/.test(cue.phrases[0]!) && cue.strength < 3) ||
    repair.slice(1).some((word) => isSubject(word.key) || isFiniteVerb(word))
  );
}

/** Whether "scratch that" is about scratching. */
export function isLiteralWithdrawal(site: Site, opening: string): boolean {
  const [closing, first] = site.repair;
  if (followsOn(site, opening)) return true;
  if (!first || !runsOn(closing!) || site.cue.phrases.length > 1) return false;
  if (/^(?:off|out|from|one|part|and|with)$/.test(first.key)) return true;
  return (
    !isCapitalised(first) &&
    !kindAt(site.repair, 1, 'en') &&
    !isFunctionWord(first.key) &&
    !isUsually(first, 'verb') &&
    first.key !== 'please' &&
    !(
      canBe(first, 'verb') &&
      isFunctionWord(site.repair[2]?.key ?? '') &&
      !PREPOSITIONS.has(site.repair[2]!.key)
    )
  );
}

/** `opening` is the cue's first word. */
export function readsAsProse(site: Site, slip: Slip, opening: string): boolean {
  const { said, repair, cue } = site;
  if (followsOn(site, opening) || leadsOn(site, slip) || opensClause(site, slip) || isAnswer(site))
    return true;
  const [only] = cue.phrases.length === 1 ? cue.phrases : [];
  // "By that I mean", "when I say soon I mean today".
  if (
    only?.startsWith('i me') &&
    said.some(
      ({ key }, at) => /^(?:say|said)$/.test(key) || (key === 'by' && (at <= 2 || !runsOn(said[at - 1]!))),
    )
  )
    return true;
  // Set off by a comma, "or rather" is a writer's way of refining what stands.
  if (only === 'or rather' && !runsOn(said.at(-1)!) && slip.evidence < 3) return true;
  const contrasts =
    /^(?:no|rather|actually)$/.test(only ?? '') &&
    !isQuestionWord(said[1]!.key) &&
    said.some(({ key }) => isNegation(key));
  if (contrasts && (only !== 'no' || !kindAt(repair, 1, 'en'))) return true;
  // After a full stop, only a parallel or a repair of a word or two shows that the sentence is being reopened.
  return (
    endsSentence(said.at(-1)!) &&
    slip.evidence < 3 &&
    slip.from > 1 &&
    !isSubject(repair[1]!.key) &&
    repair.length > 5
  );
}
