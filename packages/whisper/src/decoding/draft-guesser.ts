/** How far past the last agreement a changed word may have moved the rest of the draft. */
const SEARCH_TOKENS = 6;

/** Guesses what follows from an earlier text of the same line. After a word differs, it finds its place again. */
export class DraftGuesser {
  /** The draft's next token, or the one after the last agreement while the place is lost. */
  private next = 0;
  private inStep = true;

  constructor(private readonly draft: readonly number[]) {}

  guess(most: number): readonly number[] {
    return this.inStep ? this.draft.slice(this.next, this.next + Math.max(0, most)) : [];
  }

  follow(token: number): void {
    const offset = this.draft.slice(this.next, this.next + SEARCH_TOKENS).indexOf(token);
    this.inStep = offset >= 0;
    this.next += offset + 1;
  }
}
