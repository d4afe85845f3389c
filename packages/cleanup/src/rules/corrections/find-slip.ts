import { isFunctionWord, isSubject } from '../../english/function-words.js';
import { endsSentence, isUnmarked, wordSet } from '../../words.js';
import { isLiteralWithdrawal } from './english-cues.js';
import { readsAsProse } from './english-prose.js';
import { englishSlip } from './english-slips.js';
import { sameEnd, sameKind, sameStart } from './parallels.js';
import { lastWhere, surest, type Site, type Slip } from './site.js';

/** A cue's strength and the evidence for a slip must add up to this. */
const ENOUGH = 4;
/** A longer sentence was likely written without its full stops, so only its last clause is taken back. */
const LONGEST_WITHDRAWN_WORDS = 20;

/** With one of these in it, a repair is a sentence of its own: "lundi, pardon, mardi est férié". */
const VERBS =
  wordSet(`ist sind war geht passt kann hat wäre est sont était va serait convient es son era está sería viene
  é são foi seria fica sí sim`);
/** With no comma after it, "dos, no tres" means two and not three. */
const NEGATES = /^(?:no|non|não|不|不 是)$/;
const NEEDS_NO_COMMA =
  /^(?:nein|nee|entschuldigung|sorry|pardon|je veux dire|perdón|quiero decir|quero dizer|desculpa|不 [对對]|我 是 [说說])$/;

/** With no lexicon to show that a cue is not part of the sentence, its commas must. */
function isSetOff({ said, repair, cue }: Site, { evidence }: Slip): boolean {
  const [isOpened, isClosed] = [!isUnmarked(said.at(-1)!), !isUnmarked(repair[0]!)];
  const [phrase] = cue.phrases as [string];
  if (isOpened && isClosed) return true;
  if (cue.strength === 1 && NEGATES.test(phrase)) return false;
  const isUnmistakable = cue.strength > 2 || NEEDS_NO_COMMA.test(phrase);
  return isOpened ? evidence === 3 || isUnmistakable : evidence === 3 && isUnmistakable;
}

/** For the languages other than English. */
function parallelSlip(site: Site): Slip | undefined {
  const { said, repair, cue } = site;
  const slip = surest(sameStart(site), sameKind(site), sameEnd(site));
  if (!slip || !isSetOff(site, slip)) return undefined;
  const isSure = slip.evidence === 3;
  const verb = repair.slice(2, 5).find(({ key }) => VERBS.has(key));
  const hasOwnVerb =
    verb && !(isSure && (slip.from <= 2 || said.slice(slip.from).some(({ key }) => key === verb.key)));
  const [asks, stillAsks] = [said, repair].map((words) => /[?？]/.test(words.at(-1)!.after));
  const isAnswer = asks && !stillAsks && cue.strength === 1;
  const isNextSentence = !isSure && endsSentence(said.at(-1)!) && cue.strength < 3;
  return hasOwnVerb || isAnswer || isNextSentence ? undefined : slip;
}

/** "At five, scratch that, at six" replaces a phrase. With anything longer after it, the sentence goes. */
function withdrawn(site: Site): Slip | undefined {
  const { said, repair, language } = site;
  const [closing, first] = [repair[0]!, repair[1]];
  const isLiteral =
    language === 'en' ? isLiteralWithdrawal(site) : first && [said.at(-1)!, closing].some(isUnmarked);
  if (isLiteral) return undefined;
  const slip = first && (language === 'en' ? englishSlip(site) : parallelSlip(site));
  if (slip) {
    const isNewSentence = endsSentence(closing) && repair.length > 4;
    // A question does not begin with a noun or a plain verb.
    const goesOn = isFunctionWord(first.key) || repair.length <= 3 || repair.at(-1)!.after.includes('?');
    if (slip.evidence === 3 || (!isNewSentence && (slip.evidence === 2 || goesOn))) return slip;
  }
  const endsClause = (at: number): boolean => at < said.length - 1 && /[,;:]/.test(said[at]!.after);
  const isRunOn = said.length > LONGEST_WITHDRAWN_WORDS;
  return {
    from: 1 + (isRunOn ? lastWhere(said, LONGEST_WITHDRAWN_WORDS, (_, at) => endsClause(at)) : 0),
    evidence: 3,
  };
}

/** What the speaker took back at this cue, if that is beyond doubt. */
export function findSlip(site: Site): Slip | undefined {
  const { said, repair, cue, language } = site;
  if (cue.withdraws) return withdrawn(site);
  if (!repair[1]) return undefined;
  if (language !== 'en') {
    const slip = parallelSlip(site);
    return slip && cue.strength + slip.evidence >= ENOUGH ? slip : undefined;
  }
  const slip = englishSlip(site);
  // Inside a sentence, a "no" that is neither an answer nor a determiner has little else to be.
  const isInside = cue.phrases[0] === 'no' && !isSubject(repair[1].key) && !endsSentence(said.at(-1)!);
  const strength = isInside ? Math.max(2, cue.strength) : cue.strength;
  return slip && strength + slip.evidence >= ENOUGH && !readsAsProse(site, slip) ? slip : undefined;
}
