import { isFunctionWord, isSubject } from '../../english/function-words.js';
import { endsSentence, wordSet } from '../../words.js';
import { isLiteralWithdrawal, readsAsProse } from './english-prose.js';
import { newClause, newQuestion, samePhrase, sameWord } from './english-slips.js';
import { sameEnd, sameKind, sameStart } from './parallels.js';
import { lastWhere, type Site, type Slip } from './site.js';

/** A cue's strength and the evidence for a slip must add up to this. */
const ENOUGH = 4;

/** The first of those with the most evidence. */
const surest = (...slips: (Slip | undefined)[]): Slip | undefined =>
  slips.reduce((best, slip) => (slip && slip.evidence > (best?.evidence ?? 0) ? slip : best), undefined);

function englishSlip(site: Site): Slip | undefined {
  const { key } = site.repair[1]!;
  const again = sameStart(site);
  if (isSubject(key)) return newClause(site, again);
  if (isFunctionWord(key))
    return newQuestion(site) ?? (again?.evidence === 3 ? again : samePhrase(site, again));
  const near =
    again && site.said.length - again.from <= 6 ? { ...again, evidence: Math.max(2, again.evidence) } : again;
  return surest(near, sameKind(site), sameEnd(site)) ?? sameWord(site);
}

/** With one of these in it, a repair is a sentence of its own: "lundi, pardon, mardi est férié". */
const VERBS =
  wordSet(`ist sind war geht passt kann hat wäre est sont était va serait convient es son era está sería
  viene é são foi seria fica sí sim`);

const NEEDS_NO_COMMA =
  /^(?:nein|nee|entschuldigung|sorry|pardon|je veux dire|perdón|quiero decir|quero dizer|desculpa|不 [对對]|我 是 [说說])$/;

function otherSlip(site: Site): Slip | undefined {
  const { said, repair, cue } = site;
  const slip = surest(sameStart(site), sameKind(site), sameEnd(site));
  if (!slip) return undefined;
  const [isOpened, isClosed] = [said.at(-1)!, repair[0]!].map(({ after }) => /[^ ]/.test(after));
  // "Dos, no tres" means two and not three.
  const mayNegate = cue.strength === 1 && /^(?:no|non|não|不|不 是)$/.test(cue.phrases[0]!);
  const isUnmistakable = slip.evidence === 3 && (cue.strength > 2 || NEEDS_NO_COMMA.test(cue.phrases[0]!));
  const isSetOff =
    (isOpened &&
      (isClosed || (!mayNegate && (slip.evidence === 3 || NEEDS_NO_COMMA.test(cue.phrases[0]!))))) ||
    isUnmistakable;
  const hasOwnVerb =
    repair
      .slice(2, 5)
      .some(
        ({ key }) =>
          VERBS.has(key) && (slip.evidence < 3 || !said.slice(slip.from).some((word) => word.key === key)),
      ) &&
    (slip.from > 2 || slip.evidence < 3);
  const answers =
    /[?？]/.test(said.at(-1)!.after) && !/[?？]/.test(repair.at(-1)!.after) && cue.strength === 1;
  const explains = slip.evidence < 3 && endsSentence(said.at(-1)!) && cue.strength < 3;
  return isSetOff && !hasOwnVerb && !answers && !explains ? slip : undefined;
}

const breaksOffOrAsks = ({ repair }: Site): boolean => repair.at(-1)!.after.includes('?');

function withdrawn(site: Site, opening: string): Slip | undefined {
  const { said, repair, language } = site;
  const isEnglish = language === 'en';
  const isSetOff = !repair[1] || (repair[0]!.after.trim() !== '' && said.at(-1)!.after.trim() !== '');
  if (isEnglish ? isLiteralWithdrawal(site, opening) : !isSetOff) return undefined;
  if (!repair[1]) return { from: 1, evidence: 3 };
  const slip = isEnglish ? englishSlip(site) : otherSlip(site);
  if (
    slip &&
    (slip.evidence > 1 ||
      isFunctionWord(repair[1].key) ||
      repair.length <= 3 ||
      (!endsSentence(repair[0]!) &&
        !endsSentence(said.at(-1)!) &&
        !isSubject(said[1]!.key) &&
        breaksOffOrAsks(site)))
  ) {
    const isSentence = isEnglish && repair.length > 4 && endsSentence(repair[0]!) && slip.evidence < 3;
    if (!isSentence) return slip;
  }
  // A take that was written without a full stop has only its last clause taken back.
  return {
    from:
      said.length > 20
        ? lastWhere(said, 20, (word, at) => at < said.length - 1 && /[,;:]/.test(word.after)) + 1
        : 1,
    evidence: 3,
  };
}

/** What the speaker took back at this cue, if that is beyond doubt. `opening` is the cue's first word. */
export function findSlip(site: Site, opening: string): Slip | undefined {
  const { cue, repair, language } = site;
  if (cue.withdraws) return withdrawn(site, opening);
  if (!repair[1]) return undefined;
  const slip = language === 'en' ? englishSlip(site) : otherSlip(site);
  if (!slip) return undefined;
  // A "no" that cannot be a determiner has little else to be.
  const isBareNo =
    language === 'en' &&
    cue.strength === 1 &&
    cue.phrases[0] === 'no' &&
    !isSubject(repair[1].key) &&
    !endsSentence(site.said.at(-1)!);
  if (cue.strength + Number(isBareNo) + slip.evidence < ENOUGH) return undefined;
  return language === 'en' && readsAsProse(site, slip, opening) ? undefined : slip;
}
