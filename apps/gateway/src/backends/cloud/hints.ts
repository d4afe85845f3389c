import { HAN, type StartMessage } from '@saywire/protocol';

/** Groq refuses more than 896 bytes, and Whisper reads only about that much. */
const PROMPT_BYTES = 800;
/** Fewer words than this may well have been spoken. */
const ECHO_WORDS = 3;

export interface TermLimits {
  count: number;
  tokens?: number;
  accepts?: (term: string) => boolean;
}

/** Errs high, since rare names split into short tokens and a Chinese character can take two. */
const estimateTokens = (term: string): number => Math.ceil((Buffer.byteLength(term) * 2) / 3) + 1;

function withinBudget(terms: string[], budget: number, cost: (term: string) => number): string[] {
  return terms.filter((term) => cost(term) <= budget && (budget -= cost(term)) >= 0);
}

/** The stream's hotwords that fit a provider's limits. Earlier ones go first. */
export function keyTerms({ hotwords = [] }: StartMessage, limits: TermLimits): string[] {
  const { count, tokens = Infinity, accepts = () => true } = limits;
  const terms = [...new Set(hotwords.map((term) => term.replace(/[\s\p{Cc}]+/gu, ' ').trim()))];
  const usable = terms.filter((term) => term && accepts(term));
  return withinBudget(usable, tokens, estimateTokens).slice(0, count);
}

function lastBytes(text: string, limit: number): string {
  const bytes = Buffer.from(text);
  let from = Math.max(0, bytes.length - limit);
  while (from < bytes.length && (bytes[from]! & 0xc0) === 0x80) from++;
  return bytes.toString('utf8', from);
}

/** The end of the prompt and then the hotwords, the first of them last, where Whisper heeds it most. */
export function whisperPrompt(start: StartMessage): string {
  // A form turns each line break into two bytes.
  const prompt = (start.prompt ?? '').replace(/\s+/g, ' ').trim();
  const termBytes = PROMPT_BYTES - Math.min(Buffer.byteLength(prompt), PROMPT_BYTES / 2);
  const all = keyTerms(start, { count: Infinity });
  const terms = withinBudget(all, termBytes, (term) => Buffer.byteLength(`${term}, `)).reverse();
  return lastBytes(`${prompt} ${terms.join(', ')}`.trim(), PROMPT_BYTES);
}

const WORD = new RegExp(`[${HAN}]|[\\p{L}\\p{N}]+`, 'gu');
const wordsOf = (text: string): string[] => text.toLowerCase().match(WORD) ?? [];

/** Given noise, a Whisper may answer with any stretch of its prompt. */
export function echoesPrompt(text: string, prompt: string): boolean {
  const heard = wordsOf(text);
  const given = wordsOf(prompt);
  if (heard.length === 0 || given.length === 0) return false;
  const known = new Set(given);
  const share = heard.filter((word) => known.has(word)).length / heard.length;
  return share >= 0.9 && heard.length >= Math.min(ECHO_WORDS, given.length);
}
