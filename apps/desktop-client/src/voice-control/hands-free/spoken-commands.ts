import { bareName, nameKey, spokenKey, spokenWords, type SpokenWord } from '../targets/spoken-form.js';
import type { Instruction, Meaning } from './machine/state.js';

const SLOT = /\{(name|words)\}/;
/** Past this, an utterance that begins like "send this to" is a sentence, unless the name is known. */
const MAX_NAME_WORDS = 4;
const SENTENCE_END = /[.!?]\s+(?=\S)|[。！？\n](?=\s*\S)/g;

export interface Wording {
  /** Each is a whole utterance, and may hold one `{name}` of a few words or one `{words}` of any length. */
  phrases: readonly string[] | (() => readonly string[]);
  /** With this, `{name}` stands only for one of these. */
  names?(): Promise<readonly string[]>;
  /** Whether it also counts as the last sentence of an utterance of text. */
  endsUtterance?(): boolean;
  /** Never matched by meaning. Phrases with a slot never are. */
  exactOnly?: boolean;
}

export interface SpokenCommand extends Wording {
  instruction(slot: string): Instruction;
}

/** Gives the phrase that the text means, from groups of phrases that mean the same. */
export type MatchMeaning = (text: string, groups: string[][]) => Promise<string | undefined>;

const phrasesOf = ({ phrases }: Wording): readonly string[] =>
  typeof phrases === 'function' ? phrases() : phrases;

/** How many of the words spell `key`, wherever the recogniser put the spaces. */
function wordsThatSpell(key: string, words: readonly SpokenWord[], backwards = false): number | undefined {
  let spelt = '';
  let count = 0;
  while (spelt.length < key.length && count < words.length) {
    spelt = backwards ? words.at(-++count)!.key + spelt : spelt + words[count++]!.key;
  }
  return spelt === key ? count : undefined;
}

/** What was said in the phrase's slot, which is empty if it has none. Undefined if the text is not the phrase. */
export function matchPhrase(phrase: string, text: string): string | undefined {
  const [before = '', slot, after = ''] = phrase.split(SLOT);
  const words = spokenWords(text);
  const lead = wordsThatSpell(spokenKey(before), words);
  if (lead === undefined || words.length === 0) return undefined;
  if (!slot) return lead === words.length ? '' : undefined;
  const tail = wordsThatSpell(spokenKey(after), words, true);
  const said = tail === undefined ? [] : words.slice(lead, words.length - tail);
  if (said.length === 0) return undefined;
  const filling = text.slice(said[0]!.start, tail ? said.at(-1)!.end : undefined);
  return slot === 'name' ? bareName(filling) : filling;
}

/** The commands that an utterance can be. The first that matches wins. */
export class SpokenCommands {
  private readonly commands = new Set<SpokenCommand>();

  constructor(private readonly matchMeaning: MatchMeaning) {}

  /** Returns the function that removes it. */
  add(command: SpokenCommand): () => void {
    this.commands.add(command);
    return () => void this.commands.delete(command);
  }

  /** `raw` is the utterance as it was recognised, and `text` as it was polished, which may have reworded a command. */
  async understand({ raw, text }: { raw: string; text: string }): Promise<Meaning> {
    const all = [...this.commands];
    const whole = (await this.byWords(raw, all)) ?? (await this.byWords(text, all));
    if (whole) return { instruction: whole };

    const lastEnd = [...text.matchAll(SENTENCE_END)].at(-1);
    if (lastEnd) {
      const cut = lastEnd.index + lastEnd[0].length;
      const enders = all.filter((command) => command.endsUtterance?.());
      const instruction = await this.byWords(text.slice(cut), enders);
      if (instruction) return { text: text.slice(0, cut).trim(), instruction };
    }
    const instruction = await this.byMeaning(raw, all);
    return instruction ? { instruction } : { text };
  }

  private async byWords(text: string, commands: SpokenCommand[]): Promise<Instruction | undefined> {
    for (const command of commands) {
      for (const phrase of phrasesOf(command)) {
        const said = matchPhrase(phrase, text);
        if (said === undefined) continue;
        if (!phrase.includes('{name}')) return command.instruction(said);
        if (!command.names && spokenWords(said).length <= MAX_NAME_WORDS) return command.instruction(said);
        const names = await command.names?.().catch(() => []);
        const name = names?.find((each) => nameKey(each) === nameKey(said));
        if (name) return command.instruction(name);
      }
    }
    return undefined;
  }

  private async byMeaning(text: string, commands: SpokenCommand[]): Promise<Instruction | undefined> {
    const loose = commands.filter(({ exactOnly }) => !exactOnly);
    const groups = loose.map((command) => phrasesOf(command).filter((phrase) => !SLOT.test(phrase)));
    const meant = await this.matchMeaning(
      text,
      groups.filter((group) => group.length > 0),
    );
    return meant ? loose[groups.findIndex((group) => group.includes(meant))]?.instruction('') : undefined;
  }
}
