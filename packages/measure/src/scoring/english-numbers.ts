const SMALL = (
  'zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen ' +
  'seventeen eighteen nineteen'
).split(' ');
const TENS = 'twenty thirty forty fifty sixty seventy eighty ninety'.split(' ');
const SCALES = { hundred: 100, thousand: 1e3, million: 1e6, billion: 1e9, trillion: 1e12 };
const ODD_ORDINALS: Record<string, string> = {
  one: 'first',
  two: 'second',
  three: 'third',
  five: 'fifth',
  eight: 'eighth',
  nine: 'ninth',
  twelve: 'twelfth',
};

interface NumberWord {
  value: number;
  isScale: boolean;
  /** Of an ordinal or a plural, either of which ends a number. */
  suffix: string;
}

const NUMBER_WORDS = new Map<string, NumberWord>();
for (const [word, value] of [
  ...SMALL.map((word, index) => [word, index] as const),
  ...TENS.map((word, index) => [word, 20 + 10 * index] as const),
  ...Object.entries(SCALES),
]) {
  const isScale = value >= 100;
  const ordinal = ODD_ORDINALS[word] ?? `${word.replace(/y$/, 'ie')}th`;
  NUMBER_WORDS.set(word, { value, isScale, suffix: '' });
  NUMBER_WORDS.set(ordinal, { value, isScale, suffix: ordinal.slice(-2) });
  NUMBER_WORDS.set(`${word.replace(/y$/, 'ie').replace(/x$/, 'xe')}s`, { value, isScale, suffix: 's' });
}

/** One number as it is read out. "Nineteen eighty" is two groups of digits, written side by side. */
class SpokenNumber {
  private digits = '';
  private total = 0;
  /** The part below a thousand, which a scale word may yet multiply. */
  private part: number | undefined;
  /** A word of a smaller value than this is added to the group; any other starts a new one. */
  private room = 0;

  get isEmpty(): boolean {
    return !this.digits && this.part === undefined;
  }

  get endsOnScale(): boolean {
    return this.room >= 100;
  }

  add({ value, isScale }: Pick<NumberWord, 'value' | 'isScale'>): void {
    if (isScale) {
      this.part = (this.part || 1) * value;
      if (value > 100) [this.total, this.part] = [this.total + this.part, 0];
      this.room = value;
      return;
    }
    if (value === 0 || value >= this.room) this.closeGroup();
    this.part = (this.part ?? 0) + value;
    this.room = value >= 20 && value < 100 && value % 10 === 0 ? 10 : 0;
  }

  addPoint(): void {
    this.closeGroup();
    this.digits += '.';
  }

  toString(): string {
    return this.digits + (this.part === undefined ? '' : String(+(this.total + this.part).toPrecision(15)));
  }

  private closeGroup(): void {
    this.digits = this.toString();
    this.total = this.room = 0;
    this.part = undefined;
  }
}

/** Writes spelled-out numbers as digits: "a hundred and five" as "a 105", "twenty first" as "21st". */
export function numbersToDigits(words: readonly string[]): string[] {
  const written: string[] = [];
  let number = new SpokenNumber();
  const endNumber = (suffix = ''): void => {
    if (!number.isEmpty) written.push(number.toString() + suffix);
    number = new SpokenNumber();
  };
  words.forEach((word, index) => {
    const isZero = word === 'oh' || (word === 'o' && words[index + 1] !== 'clock');
    const known = NUMBER_WORDS.get(isZero ? 'zero' : word);
    const next = NUMBER_WORDS.get(words[index + 1] ?? '');
    if (known) {
      number.add(known);
      if (known.suffix) endNumber(known.suffix);
    } else if (word === 'point' && next && !number.isEmpty) {
      number.addPoint();
    } else if (next?.isScale && /^\d{1,3}(\.\d+)?$/.test(word)) {
      endNumber();
      number.add({ value: Number(word), isScale: false });
    } else if (!(word === 'and' && next && number.endsOnScale)) {
      endNumber();
      written.push(word);
    }
  });
  endNumber();
  return written;
}
