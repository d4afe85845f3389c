import type { Alternatives, Preset } from './presets.js';

/** For each optional thing that a request asks for, the index of the alternative in use. */
export type Choices = readonly number[];
export const FIRST_CHOICES: Choices = [0, 0, 0];

const optionsOf = (preset: Preset, maxTokens: number): Alternatives[] => [
  preset.capFields.map((field) => ({ [field]: maxTokens })),
  preset.temperature,
  preset.noReasoning,
];

export function optionalFields(preset: Preset, choices: Choices, maxTokens: number): Record<string, unknown> {
  return Object.fromEntries(
    optionsOf(preset, maxTokens).flatMap((option, index) => Object.entries(option[choices[index]!] ?? {})),
  );
}

/** Moves on from the field that a refusal names. Undefined if it names none of those that were sent. */
export function afterRefusal(preset: Preset, choices: Choices, refusal: string): Choices | undefined {
  const param = /"param"\s*:\s*"([\w.]+)"/.exec(refusal)?.[1];
  const fields = optionsOf(preset, 0).map((option, index) => Object.keys(option[choices[index]!] ?? {})[0]);
  const namedIn = (text: string): number =>
    // Google calls every way to set reasoning "thinking".
    fields.findIndex(
      (field) =>
        field &&
        new RegExp(field === 'reasoning_effort' ? 'reasoning.?effort|thinking' : field, 'i').test(text),
    );
  const named = namedIn(param ?? '') >= 0 ? namedIn(param!) : namedIn(refusal);
  return named < 0 ? undefined : choices.with(named, choices[named]! + 1);
}
