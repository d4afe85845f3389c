import { isForCode } from '@saywire/protocol';
import { closingMark } from '../english/sentence-end.js';
import { isOrdinaryWord } from '../lexicon.js';
import type { RuleContext } from '../rule.js';
import { capitalise, withCapital, type Word } from '../words.js';
import { moderniseSpelling } from './spelling.js';

const IDENTIFIER = /\w[_./]\w|\p{Ll}\p{Lu}/u;

const startsLine = (previous: Word): boolean => previous.text === '' || previous.after.includes('\n');

function lastLineStart(words: readonly Word[]): number {
  return words.findLastIndex((_, at) => at > 0 && startsLine(words[at - 1]!));
}

function isListItem(words: readonly Word[], start: number): boolean {
  return (
    words[start - 1]!.after.endsWith('- ') ||
    (/^\d\d?$/.test(words[start]!.key) && words[start]!.after === '. ')
  );
}

function close(words: readonly Word[], { appKind }: RuleContext): void {
  const last = words.at(-1)!;
  if (
    last.isClosed ||
    last.writtenBy === 'snippet' ||
    /[.!?]$/.test(last.text) ||
    !/^[%)]?[,.]?$/.test(last.after)
  )
    return;
  const bare = last.after.replace(/[,.]$/, '');
  const start = lastLineStart(words);
  // An address, a number or an identifier that is said alone goes into a field, not into a sentence.
  const isValue =
    words.length === 2 &&
    (last.writtenBy === 'rule' || /[\d@/]|\w\w\.\w/.test(last.key)) &&
    !/\b[ap]\.m$/.test(last.key);
  const isStatement =
    isForCode(appKind) &&
    (words.slice(1).every((word) => word.writtenBy) || (words.length <= 4 && IDENTIFIER.test(last.text)));
  const isGreeting =
    /^(?:dear|hi|hello|hey)$/.test(words[start]!.key) && words.length - start <= 4 && last.after === ',';
  if (isValue || isStatement) last.after = bare;
  // The last item ends as the one before it does.
  else if (start > 1 && isListItem(words, start) && !/[.?!]\n/.test(words[start - 1]!.after))
    last.after = bare;
  else if (!last.after.endsWith('.') && !isGreeting)
    last.after = bare + (closingMark(words) || last.after.slice(bare.length));
}

/** Makes an English take a whole sentence, in today's spelling. */
export function finishSentences(spoken: Word[], context: RuleContext): Word[] {
  if (context.language !== 'en' || spoken.length < 2) return spoken;
  const words = moderniseSpelling(spoken);
  const first = words[1]!;
  if (context.opensTake && /^[\s"“'‘(]*$/.test(words[0]!.after)) {
    // A replacement may be plain words, as "by the way" for "btw".
    const isPhrase =
      first.writtenBy === 'dictionary' &&
      first.text.includes(' ') &&
      isOrdinaryWord(first.text.split(' ')[0]!);
    if (isPhrase) first.text = withCapital(first.text);
    else capitalise(first);
  }
  if (context.endsTake) close(words, context);
  return words;
}
