import { isPhraseAt, toPhrase, type Word } from '../../words.js';
import { isHesitation } from '../fillers.js';

/**
 * `withdraws` takes back the sentence before it. `strong` is hardly said but to correct, `plain` often is, and `weak`
 * is an everyday word. `leading` and `trailing` count only beside another.
 */
type Role = 'withdraws' | 'strong' | 'plain' | 'weak' | 'leading' | 'trailing';

const PHRASES: Record<string, Partial<Record<Role, string>>> = {
  en: {
    withdraws: 'scratch that|strike that|let me start again|let me start over|let me try that again',
    strong:
      'or rather|or no|or wait|or actually|or make that|i meant to say|i actually mean|i actually meant',
    plain:
      'i mean|i meant|make that|sorry|oops|whoops|correction|my bad|my mistake|i should say|change that to|' +
      "let's make that",
    weak: "no|nope|nah|actually|rather|wait|hold on|hang on|pardon|excuse me|i'm sorry|make it|let's make it",
    leading: 'or|oh|ah|er|err|well',
    trailing: "tell me|let me ask|instead|i guess|better yet|let's say|that should be|let me rephrase that",
  },
  de: {
    withdraws: 'streich das|streiche das|streichen sie das',
    strong: 'oder besser gesagt|besser gesagt',
    plain: 'ich meine|ich meinte|entschuldigung|sorry|pardon|verzeihung|korrektur|quatsch',
    weak: 'nein|nee|warte|moment',
    leading: 'ach|oder|also',
    trailing: 'doch|lieber|besser',
  },
  fr: {
    withdraws: 'efface ça|effacez ça|raye ça',
    plain: 'je veux dire|je voulais dire|pardon|désolé|désolée|correction|ou plutôt',
    weak: 'non|attends|attendez|en fait|enfin',
    leading: 'ah|oh|ou',
    trailing: 'plutôt',
  },
  es: {
    withdraws: 'borra eso|tacha eso',
    plain: 'quiero decir|quise decir|perdón|perdona|disculpa|digo|corrijo|mejor dicho',
    weak: 'no|espera',
    leading: 'ah|ay|o',
    trailing: 'mejor',
  },
  pt: {
    withdraws: 'apaga isso|apague isso|risca isso',
    plain: 'quero dizer|quis dizer|desculpa|desculpe|perdão|digo|corrigindo|ou melhor',
    weak: 'não|espera|aliás|quer dizer|na verdade',
    leading: 'ah|ou',
    trailing: 'melhor',
  },
  zh: {
    withdraws: '刚才那句不算|剛才那句不算|这句删掉|這句刪掉',
    plain: '不对|不對|我是说|我是說|说错了|說錯了|我说错了|我說錯了|更正',
    weak: '不是|不|抱歉|对不起|對不起|等等',
    leading: '哦|啊|噢',
    trailing: '应该是|應該是|改成|是',
  },
};

export interface CuePhrase {
  phrase: string[];
  role: Role;
}

/** For each language, the longest first. */
export const CUE_PHRASES: ReadonlyMap<string, CuePhrase[]> = new Map(
  Object.entries(PHRASES).map(([language, roles]) => [
    language,
    Object.entries(roles)
      .flatMap(([role, list]) =>
        list.split('|').map((text) => ({ phrase: toPhrase(text), role: role as Role })),
      )
      .sort((a, b) => b.phrase.length - a.phrase.length),
  ]),
);

/** The words by which a speaker shows that they are correcting themselves, as "uh, no, wait". */
export interface Cue {
  end: number;
  /** Its phrases, without hesitations and those that only lead or trail. */
  phrases: string[];
  /** From 1, for a word that usually means something else, to 3. */
  strength: number;
  withdraws: boolean;
  /** It begins with a hesitation or a word such as "oh", which parts it from the sentence. */
  hasLead: boolean;
}

const STRENGTH: Record<Role, number> = {
  withdraws: 3,
  strong: 3,
  plain: 2,
  weak: 1,
  leading: 0,
  trailing: 0,
};
const LONGEST_CUE_WORDS = 12;

/** A hesitation counts for a cue wherever it stands in it. */
function partAt(
  words: readonly Word[],
  at: number,
  language: string,
): { phrase: string[]; role?: Role } | undefined {
  const { key } = words[at]!;
  if (isHesitation(key, language)) return { phrase: [key] };
  return CUE_PHRASES.get(language)!.find(({ phrase }) => phrase[0] === key && isPhraseAt(words, at, phrase));
}

export function cueAt(words: readonly Word[], start: number, language: string): Cue | undefined {
  const cue: Cue = { end: start, phrases: [], strength: 0, withdraws: false, hasLead: false };
  let isSupported = false;
  for (let at = start; words[at] && at < start + LONGEST_CUE_WORDS;) {
    const part = partAt(words, at, language);
    if (!part || (part.role === 'trailing' && cue.strength === 0)) break;
    const { phrase, role } = part;
    const strength = role ? STRENGTH[role] : 0;
    at += phrase.length;
    if (strength > 0) cue.phrases.push(phrase.join(' '));
    // "Oh, sorry" and "well, actually" are as common in prose as the bare word.
    else isSupported ||= !/^(?:well|oh)$/.test(phrase[0]!);
    cue.strength += strength;
    cue.hasLead ||= cue.strength === 0;
    cue.withdraws ||= role === 'withdraws';
    if (role !== 'leading' || /^(?:er+|ah)$/.test(phrase[0]!)) cue.end = at;
    if (words[at - 1]!.after.includes('\n')) break;
  }
  if (cue.strength === 0) return undefined;
  return { ...cue, strength: cue.phrases.length > 1 ? 3 : Math.min(3, cue.strength + Number(isSupported)) };
}
