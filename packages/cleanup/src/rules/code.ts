// Identifiers, paths and flags, which only editors and terminals get.
import { isForCode } from '@saywire/protocol';
import { isFunctionWord } from '../english/function-words.js';
import { isOrdinaryWord } from '../lexicon.js';
import { writeForms, type Form, type RuleContext } from '../rule.js';
import { endsSentence, runsOn, withCapital, wordSet, type Word } from '../words.js';
import { FILE_ENDINGS } from './addresses/address-words.js';

const CASES = new Map<string, (keys: string[]) => string>([
  ['camel', (keys) => keys[0] + keys.slice(1).map(withCapital).join('')],
  ['pascal', (keys) => keys.map(withCapital).join('')],
  ['snake', (keys) => keys.join('_')],
  ['kebab', (keys) => keys.join('-')],
  ['constant', (keys) => keys.join('_').toUpperCase()],
]);
const ENDS_A_NAME = wordSet(
  'the a an to and or is are was in on with from for as that which it should equals equal then so but instead please',
);
const ABOUT_A_STYLE = wordSet(
  'names naming style identifiers variables convention everywhere here there not when because',
);
const LONGEST_NAME_WORDS = 5;

/** "Camel case user name". */
function readIdentifier(words: readonly Word[], start: number): Form | undefined {
  const [, style = '', joined] = /^([a-z]+?)(-?case)?$/.exec(words[start]!.key) ?? [];
  const write = CASES.get(style);
  if (!write || (!joined && !(runsOn(words[start]!) && words[start + 1]?.key === 'case'))) return undefined;
  const first = start + (joined ? 1 : 2);
  if (!words[first] || !/^[,:]? $/.test(words[first - 1]!.after)) return undefined;
  let end = first + 1;
  while (
    end < first + LONGEST_NAME_WORDS &&
    runsOn(words[end - 1]!) &&
    words[end] &&
    !ENDS_A_NAME.has(words[end]!.key)
  )
    end++;
  // "Is logged in".
  if (/^(?:in|on)$/.test(words[end]?.key ?? '') && runsOn(words[end - 1]!) && !runsOn(words[end]!)) end++;
  const keys = words.slice(first, end).flatMap((word) => word.key.split('-'));
  const opensName = /^(?:is|on|should)$/.test(keys[0]!) ? keys.length <= 3 : !ENDS_A_NAME.has(keys[0]!);
  return keys.length > 1 && opensName && !ABOUT_A_STYLE.has(keys[0]!)
    ? { text: write(keys), end }
    : undefined;
}

const SIGNS = new Map(
  Object.entries({ underscore: '_', dash: '-', hyphen: '-', slash: '/', dot: '.', tilde: '~' }),
);
const PROGRAMS =
  wordSet(`git ls cd npm npx pnpm yarn node python python3 pip docker kubectl ssh scp curl wget grep sudo rm mv
  cp mkdir chmod chown tar apt brew cargo vim nano pwd ps df du sed awk rsync systemctl pytest terraform helm tmux`);
/** Programs that are verbs too. A line that begins with one is a command only if it has a flag or a path. */
const WORDLIKE_PROGRAMS = wordSet(
  'make find cat touch open go echo kill head tail less sort export source which',
);
/** After one of these, the name of a sign is a noun or a verb. */
const BEFORE_A_WORD = wordSet('a an the we they i will this that leading trailing no');
/** No part of a name or a path is one of these. */
const NOT_A_PART = wordSet('the an and or that of for with');
const MOST_JOINED_WORDS = 40;

const isFlagName = (key = ''): boolean =>
  key.length === 1 || /^(?:la|al|am|it)$/.test(key) || (/^[a-z]{2,4}$/.test(key) && !isOrdinaryWord(key));

/** The signs that are said from `at` on, one character for each word. */
function signsAt(words: readonly Word[], at: number): string {
  let signs = '';
  for (let sign; signs.length < 4 && (sign = SIGNS.get(words[at + signs.length]?.key ?? ''));) {
    signs += sign;
    if (!runsOn(words[at + signs.length - 1]!)) break;
  }
  return signs;
}

/** Whether the signs begin an argument of their own, after the words so far. */
function beginsArgument(written: string, signs: string, next: Word | undefined): boolean {
  if (/^(?:--|~|\.[./])/.test(signs)) return true;
  if (signs === '/') return PROGRAMS.has(written) || WORDLIKE_PROGRAMS.has(written);
  return signs === '-' && (written.startsWith('--') ? next?.key.length === 1 : isFlagName(next?.key));
}

/** Words with signs said between or before them: "user underscore id", "dash dash force", "slash etc slash hosts". */
function readJoined(words: readonly Word[], start: number): Form | undefined {
  const [previous, first] = [words[start - 1]!, words[start]!];
  const opening = signsAt(words, start);
  const isWord = opening
    ? opening.length === 1 && runsOn(previous) && BEFORE_A_WORD.has(previous.key)
    : isFunctionWord(first.key) && !/^(?:is|has|on|my|no)$/.test(first.key);
  if (isWord) return undefined;
  const hasSentenceCapital = endsSentence(previous) && !/.\p{Lu}/u.test(first.text);
  let text = opening ? '' : hasSentenceCapital ? first.key : first.text;
  let end = opening ? start : start + 1;
  while (end < start + MOST_JOINED_WORDS && (end === start || runsOn(words[end - 1]!))) {
    const signs = signsAt(words, end);
    const next = signs && runsOn(words[end + signs.length - 1]!) ? words[end + signs.length] : undefined;
    if (!signs || (text && beginsArgument(text, signs, next))) break;
    const isPart =
      next &&
      (!(NOT_A_PART.has(next.key) || (text && /^(?:a|to)$/.test(next.key))) ||
        signsAt(words, end + signs.length + 1));
    // "cd dot dot" and "git add dot".
    const standsAlone = signs.length > 1 || (!text && PROGRAMS.has(words[1]!.key));
    if (!isPart && !standsAlone) break;
    const isLowerCase = isPart && (next.text.length === 1 || FILE_ENDINGS.has(next.key));
    text += signs + (isPart ? (isLowerCase ? next.key : next.text) : '');
    end += signs.length + (isPart ? 1 : 0);
  }
  return end > start + (opening ? 0 : 1) ? { text, end } : undefined;
}

/** Whether the words are a shell command, which takes no capital and no full stop. */
function isCommand(words: readonly Word[]): boolean {
  const program = words[1]?.key ?? '';
  const isSentence =
    words.slice(2, -1).some(endsSentence) ||
    /^(?:is|was|has|does|keeps|should|seems|says)$/.test(words[2]?.key ?? '');
  const hasCode =
    words.some(({ text }) => /^-|[/_]|\w\.\w/.test(text)) && !words.some(({ key }) => key === 'the');
  return !isSentence && (PROGRAMS.has(program) || (WORDLIKE_PROGRAMS.has(program) && hasCode));
}

export function writeCode(words: Word[], { language = 'en', appKind }: RuleContext): Word[] {
  if (language !== 'en' || !isForCode(appKind)) return words;
  const written = writeForms(words, (index) => readIdentifier(words, index) ?? readJoined(words, index));
  if (appKind !== 'terminal' || !isCommand(written)) return written;
  return written.map((word, index) => ({
    ...word,
    text: index === 1 ? word.key : word.text,
    after: word.after.replace(/^[,.](?= |$)/, ''),
    writtenBy: word.writtenBy ?? 'rule',
  }));
}
