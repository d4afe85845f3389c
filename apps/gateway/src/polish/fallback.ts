import type { TidyingFault } from '@saywire/cleanup';

const FAULTS: Record<TidyingFault, string> = {
  answered: 'The LLM answered or obeyed the words instead of tidying them.',
  changed_language: 'The LLM changed the language.',
  changed_name: 'The LLM dropped or invented a name.',
  changed_negation: 'The LLM dropped or invented a negation.',
  changed_number: 'The LLM dropped or invented a number.',
  changed_wording: 'The LLM strayed too far from what was said.',
  cut_short: "The LLM's output was cut short.",
};

const MESSAGES = {
  ...FAULTS,
  rules_failed: 'The rules failed on this text, so it is as it was recognised. Please report that.',
  empty_output: 'The LLM gave no text.',
  too_short: 'There were too few words for an LLM to work on.',
  too_long: 'The text is too long for an LLM. Polish it in parts.',
  snippet: 'A snippet is written as it was saved.',
  no_endpoint: 'No LLM is set up for this. On the server, run "saywire polish setup".',
  cloud_forbidden: 'Only cloud LLMs are set up for this, and your account may not use them.',
  quota_exceeded: "This month's polish calls are used up.",
  timeout: 'The LLM did not answer in time.',
  llm_failed: 'The LLM could not be used.',
};

export const FALLBACK_REASONS = Object.keys(MESSAGES);

export interface Fallback {
  reason: keyof typeof MESSAGES;
  message: string;
}

export const fallback = (reason: Fallback['reason'], message: string = MESSAGES[reason]): Fallback => ({
  reason,
  message,
});
