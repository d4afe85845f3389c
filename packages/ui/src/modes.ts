import { capitalised } from './format.js';

export const MODE_HINTS: Partial<Record<string, string>> = {
  raw: 'Exactly what was recognised.',
  clean: 'Made ready to send, by rules alone.',
  light: 'Punctuated, with your own corrections applied.',
  structured: 'Set out in paragraphs and lists.',
  formal: 'Reworded for a formal reader.',
  prompt: 'Tidied into a request for an AI tool.',
  translate: 'Translated into another language.',
  compose: 'Say what you want, and it is written for you.',
  rewrite: 'Select text, then say how it should change.',
};

export const modeLabel = ({ name, available }: { name: string; available: boolean }): string =>
  capitalised(name) + (available ? '' : ' (needs an LLM)');
