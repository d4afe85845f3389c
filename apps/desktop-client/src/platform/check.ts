/** One thing that `saywire doctor` has tried. */
export interface Check {
  name: string;
  ok: boolean;
  /** False for what dictation can do without. */
  required: boolean;
  detail: string;
  fix?: string;
}

/** An error's message says what is wrong in its first sentence, and what to do in the rest. */
export function splitAdvice(message: string): Pick<Check, 'detail' | 'fix'> {
  const [, detail = message, fix] = /^(.+?\.) ([A-Z].*)$/s.exec(message) ?? [];
  return { detail, fix };
}
