/** Ways to ask for one thing, best first. When a service refuses one the next is tried, and at last none. */
export type Alternatives = readonly Readonly<Record<string, unknown>>[];

export interface Preset {
  url: string;
  /** The usual variable for its key. Services without one are self-hosted. */
  apiKeyEnv?: string;
  /** The names for the output cap, best first. */
  capFields: readonly string[];
  temperature: Alternatives;
  noReasoning: Alternatives;
}

const OLD_CAP = ['max_tokens', 'max_completion_tokens'];
const NEW_CAP = OLD_CAP.toReversed();
const COLD = [{ temperature: 0 }];
const effort = (...levels: string[]): Alternatives => levels.map((level) => ({ reasoning_effort: level }));
const NO_THINKING = [{ thinking: { type: 'disabled' } }];
const TEMPLATE_NO_THINKING = [{ chat_template_kwargs: { enable_thinking: false } }];

export const PRESETS = {
  ollama: {
    url: 'http://127.0.0.1:11434/v1',
    capFields: OLD_CAP,
    temperature: COLD,
    noReasoning: effort('none', 'low'),
  },
  'llama.cpp': {
    url: 'http://127.0.0.1:8080/v1',
    capFields: OLD_CAP,
    temperature: COLD,
    noReasoning: TEMPLATE_NO_THINKING,
  },
  vllm: {
    url: 'http://127.0.0.1:8000/v1',
    capFields: NEW_CAP,
    temperature: COLD,
    noReasoning: TEMPLATE_NO_THINKING,
  },
  openai: {
    url: 'https://api.openai.com/v1',
    apiKeyEnv: 'OPENAI_API_KEY',
    capFields: NEW_CAP,
    temperature: COLD,
    noReasoning: effort('none', 'minimal', 'low'),
  },
  groq: {
    url: 'https://api.groq.com/openai/v1',
    apiKeyEnv: 'GROQ_API_KEY',
    capFields: NEW_CAP,
    temperature: COLD,
    noReasoning: effort('none', 'low'),
  },
  ark: {
    url: 'https://ark.cn-beijing.volces.com/api/v3',
    apiKeyEnv: 'ARK_API_KEY',
    capFields: OLD_CAP,
    temperature: COLD,
    noReasoning: NO_THINKING,
  },
  anthropic: {
    url: 'https://api.anthropic.com/v1',
    apiKeyEnv: 'ANTHROPIC_API_KEY',
    capFields: OLD_CAP,
    temperature: COLD,
    noReasoning: NO_THINKING,
  },
  // Its newer models are meant to run at their own temperature.
  gemini: {
    url: 'https://generativelanguage.googleapis.com/v1beta/openai',
    apiKeyEnv: 'GEMINI_API_KEY',
    capFields: OLD_CAP,
    temperature: [],
    noReasoning: effort('none', 'low'),
  },
} as const satisfies Record<string, Preset>;

export type Service = keyof typeof PRESETS;
export const SERVICES = Object.keys(PRESETS) as [Service, ...Service[]];
