// Parakeet is so sure of its tokens that a boost which lifts a name's tokens one by one also bends the starts of
// ordinary words. So at each word the decoder looks ahead, and takes a hotword only if all of it fits the audio,
// and if the model was not sure of what it would have written.
import { distance } from 'fastest-levenshtein';
import type { Vocabulary } from '../checkpoint/vocabulary.js';
import type { StepOutput } from '../running/networks.js';
import { follow, spellOut, type Letter } from './hotword-letters.js';
import { extend, type DecodingSpec, type Hypothesis, type Token } from './transducer.js';

/** Bounds the work at one word. */
const MOST_STEPS = 60;
/** A longer path goes first even if it has cost this much more for each token, or the steps would go on beginnings. */
const LEAD_PER_TOKEN = 1.5;
/** What the first token may cost where the model would begin a word in lower case. Most searches end here. */
const PLAIN_START_COST = 2;
/** Below this cost the model all but chose the hotword itself. */
const CLOSE_CALL = 1;
/** No hotword replaces words that are all this probable, as a name or in lower case, nor one such `word` in lower case. */
const SURE = { name: 0.9, plain: 0.75, word: 0.8 };
/** Words in lower case are mostly ordinary ones, and give way only for this share of a hotword's allowance. */
const PLAIN_SHARE = 0.25;
/** A hotword that differs from what was heard in more than this share of its letters is unlike it. */
const UNLIKE_SHARE = 0.45;
/** What such a hotword may cost. The longer the list, the likelier that one fits by chance: 8 up to 150, 4 at 1,000. */
const unlikeCost = (hotwords: number): number => 8 - 2 * Math.log(Math.max(1, hotwords / 150));
/** After a pause of this many frames, a word is over. */
const PAUSE_FRAMES = 4;
const ENDS_WORD = /^[ \p{P}]/u;
const CAPITAL = /\p{Lu}/u;

export interface Decoder {
  spec: DecodingSpec;
  /** How many frames there are. */
  frames: number;
  step(hypothesis: Hypothesis): Promise<StepOutput>;
}

interface Path {
  hypothesis: Hypothesis;
  letter: Letter;
  cost: number;
}

interface Found extends Path {
  /** `hypothesis`, or that with the token which ends the word, if the model would not have ended it there. */
  ended: Hypothesis;
}

interface DecodedWord {
  letters: string;
  /** Whether it has a capital that does not just open a sentence. */
  isName: boolean;
  probability: number;
}

const rankOf = ({ cost, hypothesis }: Path): number => cost - LEAD_PER_TOKEN * hypothesis.tokens.length;
const lettersIn = (words: readonly DecodedWord[]): string =>
  words.map(({ letters }) => letters.toLowerCase().replace(/\P{L}/gu, '')).join('');

/** Whether what the model would have written gives way to a hotword. */
function givesWay(
  heard: readonly DecodedWord[],
  hotword: string,
  { cost, letter }: Path,
  mostIfUnlike: number,
): boolean {
  const hasName = heard.some(({ isName }) => isName);
  if (heard.every(({ probability }) => probability >= (hasName ? SURE.name : SURE.plain))) return false;
  if (heard.some(({ isName, probability }) => !isName && probability >= SURE.word)) return false;
  if (!hasName && cost >= PLAIN_SHARE * letter.allowance!) return false;
  const letters = lettersIn(heard);
  return (
    cost < mostIfUnlike ||
    distance(letters, hotword) <= UNLIKE_SHARE * Math.max(letters.length, hotword.length)
  );
}

export class HotwordSearch {
  private readonly root: Letter;
  private readonly unlikeCost: number;

  constructor(
    hotwords: readonly string[],
    private readonly vocabulary: Vocabulary,
  ) {
    this.root = spellOut(hotwords, vocabulary);
    this.unlikeCost = unlikeCost(hotwords.length);
  }

  /** The decoding after the hotword that best fits from this step on, if any does. */
  async find(start: Hypothesis, first: StepOutput, decoder: Decoder): Promise<Hypothesis | undefined> {
    const { spec } = decoder;
    // A hotword may replace another word, but never silence.
    if (!this.lettersOf(first.candidates[0]!, spec).startsWith(' ')) return undefined;
    if (await this.isSureOfPlainWord(start, first, decoder)) return undefined;
    const found = await this.bestPath(start, first, decoder);
    if (!found || found.cost < CLOSE_CALL) return found?.ended;

    const { tokens } = found.hypothesis;
    let rival = extend(start, first, spec);
    while (rival.frame <= tokens.at(-1)!.frame) rival = extend(rival, await decoder.step(rival), spec);
    const from = start.tokens.length;
    const hotword = lettersIn(this.wordsOf(tokens, from));
    return givesWay(this.wordsOf(rival.tokens, from), hotword, found, this.unlikeCost)
      ? found.ended
      : undefined;
  }

  /** Such a word never gives way, so there is no need to search. The decoder takes these steps next in any case. */
  private async isSureOfPlainWord(start: Hypothesis, first: StepOutput, decoder: Decoder): Promise<boolean> {
    const { spec, frames } = decoder;
    const from = start.tokens.length;
    let hypothesis = extend(start, first, spec);
    for (;;) {
      const [word, next] = this.wordsOf(hypothesis.tokens, from);
      if (word!.isName || word!.probability < SURE.word) return false;
      if (next || hypothesis.frame >= frames) return true;
      hypothesis = extend(hypothesis, await decoder.step(hypothesis), spec);
    }
  }

  private async bestPath(start: Hypothesis, first: StepOutput, decoder: Decoder): Promise<Found | undefined> {
    const { spec, frames } = decoder;
    const open: Path[] = [];
    let best = undefined as Found | undefined;
    const finish = (found: Found): void => {
      const { cost, letter, hypothesis } = found;
      // In a close call the longer hotword wins, so that a full name is not cut short.
      const lead = best && hypothesis.frame > best.hypothesis.frame ? CLOSE_CALL : 0;
      if (cost < Math.min(letter.allowance ?? 0, (best?.cost ?? Infinity) + lead)) best = found;
    };
    const branch = (path: Path, step: StepOutput, mostCost = Infinity): void =>
      step.candidates.forEach((id, choice) => {
        const { hypothesis } = path;
        const cost = path.cost + Math.log(step.probabilities[0]! / step.probabilities[choice]!);
        const letters = this.lettersOf(id, spec);
        if (path.letter.allowance && ENDS_WORD.test(letters))
          finish({
            ...path,
            cost,
            ended: choice === 0 ? hypothesis : extend(hypothesis, step, spec, choice),
          });
        const letter = follow(path.letter, letters);
        if (letter && cost < Math.min(letter.reach, mostCost))
          open.push({ hypothesis: extend(hypothesis, step, spec, choice), letter, cost });
      });

    const isPlain = !CAPITAL.test(this.lettersOf(first.candidates[0]!, spec));
    branch({ hypothesis: start, letter: this.root, cost: 0 }, first, isPlain ? PLAIN_START_COST : Infinity);
    for (let steps = 0; steps < MOST_STEPS && open.length > 0;) {
      const path = open.sort((a, b) => rankOf(b) - rankOf(a)).pop()!;
      if (best && path.cost >= best.cost + CLOSE_CALL) continue;
      const { frame, tokens } = path.hypothesis;
      const last = tokens.at(-1)!;
      const hasPaused = frame - last.frame - last.frames >= PAUSE_FRAMES;
      if (frame >= frames || (hasPaused && path.letter.allowance)) {
        finish({ ...path, ended: path.hypothesis });
      } else {
        branch(path, await decoder.step(path.hypothesis));
        steps++;
      }
    }
    return best;
  }

  private lettersOf(id: number, { blank }: DecodingSpec): string {
    return id === blank ? '' : this.vocabulary.lettersOf(id);
  }

  /** The words from a token on, which begins one. */
  private wordsOf(tokens: readonly Token[], from: number): DecodedWord[] {
    const words: DecodedWord[] = [];
    let previous = from > 0 ? this.vocabulary.lettersOf(tokens[from - 1]!.id) : '.';
    let opensSentence = false;
    for (const { id, probability } of tokens.slice(from)) {
      const letters = this.vocabulary.lettersOf(id);
      if (letters.startsWith(' ')) {
        words.push({ letters: '', isName: false, probability: 1 });
        opensSentence = /[.?!]$/.test(previous);
      }
      const word = words.at(-1)!;
      word.letters += letters;
      word.isName ||= !opensSentence && CAPITAL.test(letters);
      word.probability = Math.min(word.probability, probability);
      previous = letters;
    }
    return words;
  }
}
