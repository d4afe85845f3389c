import { ReplacementTable } from '@saywire/cleanup';
import { HAN, LIMITS, type DictionaryEntry } from '@saywire/protocol';

export interface Term {
  text: string;
  note: string;
}

/** More would slow every call, and tempt a small model to use words that were not said. */
const PROMPT_TERMS = 60;
const PROMPT_CHARS = 3000;
const LEAD_LETTERS = 4;
const WORD = new RegExp(`[${HAN}]|[\\p{L}\\p{N}]+`, 'gu');

const leads = (text: string): string[] =>
  (text.toLowerCase().match(WORD) ?? []).map((word) => word.slice(0, LEAD_LETTERS));

/** The enabled entries of one dictionary, made ready for use. */
export class PreparedDictionary {
  readonly terms: Term[];
  readonly table: ReplacementTable;
  private readonly termsByLead = new Map<string, Term[]>();

  constructor(entries: readonly DictionaryEntry[]) {
    const enabled = entries.filter((entry) => entry.enabled);
    this.terms = enabled.filter((entry) => entry.kind === 'term').map(({ text, note }) => ({ text, note }));
    this.table = new ReplacementTable(
      enabled.map(({ kind, text, replacement }) => ({
        spoken: text,
        written: replacement || text,
        isSnippet: kind === 'snippet',
        isTerm: kind === 'term',
      })),
    );
    for (const term of this.terms) {
      const lead = leads(term.text)[0] ?? '';
      if (!this.termsByLead.get(lead)?.push(term)) this.termsByLead.set(lead, [term]);
    }
  }

  /** The terms that begin as some word of the text does: first those that the text holds whole. */
  termsLike(text: string): Term[] {
    const lower = text.toLowerCase();
    const like = [...new Set(leads(text))].flatMap((lead) => this.termsByLead.get(lead) ?? []);
    const whole = like.slice(0, LIMITS.hotwords).filter((term) => lower.includes(term.text.toLowerCase()));
    return [...whole, ...like];
  }
}

function firstDistinct(lists: (readonly Term[])[], most: number): Term[] {
  const chosen = new Map<string, Term>();
  for (const list of lists) {
    for (const term of list) {
      if (chosen.size >= most) break;
      const key = term.text.toLowerCase();
      if (key && !chosen.has(key)) chosen.set(key, term);
    }
  }
  return [...chosen.values()];
}

/** What one request draws on: its own hotwords, then the user's dictionary, then the team's. */
export class Vocabulary {
  private readonly own: Term[];
  private ownTable: ReplacementTable | undefined;

  constructor(
    private readonly dictionaries: readonly PreparedDictionary[],
    hotwords: readonly string[] = [],
  ) {
    this.own = hotwords.map((text) => ({ text, note: '' }));
  }

  get tables(): ReplacementTable[] {
    const tables = this.dictionaries.map((dictionary) => dictionary.table);
    if (this.own.length === 0) return tables;
    this.ownTable ??= new ReplacementTable(this.own.map(({ text }) => ({ spoken: text, written: text })));
    // Last, since a hint must not undo a replacement that the user has asked for.
    return [...tables, this.ownTable];
  }

  /** `nearby` is text that shows what the speaker is working on. */
  hotwords(nearby: string): string[] {
    return this.ranked(nearby, LIMITS.hotwords).map((term) => term.text);
  }

  promptTerms(text: string): Term[] {
    let chars = 0;
    return this.ranked(text, PROMPT_TERMS).filter(
      (term) => (chars += term.text.length + term.note.length) <= PROMPT_CHARS,
    );
  }

  private ranked(text: string, most: number): Term[] {
    const { dictionaries, own } = this;
    const like = dictionaries.map((dictionary) => dictionary.termsLike(text));
    return firstDistinct([own, ...like, ...dictionaries.map((dictionary) => dictionary.terms)], most);
  }
}
