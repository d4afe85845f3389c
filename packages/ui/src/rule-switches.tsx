import { RULE_FAMILIES, type RuleFamily } from '@saywire/protocol';
import type { ReactNode } from 'react';
import { Switch } from './fields.js';

export const RULE_NAMES: Record<RuleFamily, { label: string; hint: string }> = {
  fillers: { label: 'Fillers', hint: 'Drops “um” and “uh”.' },
  stutters: { label: 'Stutters', hint: '“The the plan” becomes “The plan”.' },
  corrections: { label: 'Corrections', hint: '“Tuesday, no, Wednesday” becomes “Wednesday”.' },
  punctuation: { label: 'Spoken punctuation', hint: 'Obeys “comma” and “new paragraph”.' },
  names: { label: 'Names', hint: 'Mends words that sound like those in your dictionary.' },
  addresses: { label: 'Addresses', hint: 'Writes e-mail addresses, links and file names.' },
  code: { label: 'Code', hint: 'Obeys “underscore” and “camel case” in editors and terminals.' },
  numbers: { label: 'Numbers', hint: 'Writes amounts, times and dates in digits.' },
  lists: { label: 'Lists', hint: 'Sets out bullet points and numbered items.' },
  letters: { label: 'Letters', hint: 'Gives a greeting and a sign-off lines of their own.' },
  sentences: { label: 'Whole sentences', hint: 'A capital at the start and a mark at the end.' },
  cursor: { label: 'Fit to the cursor', hint: 'Spaces, capital and last mark follow the text around it.' },
};

/** A switch for each family of text rules, which is on unless it is among `skipped`. */
export function RuleSwitches(props: {
  skipped: readonly RuleFamily[];
  onChange(skipped: RuleFamily[]): void;
}): ReactNode {
  const { skipped, onChange } = props;
  return RULE_FAMILIES.map((family) => (
    <Switch
      key={family}
      {...RULE_NAMES[family]}
      value={!skipped.includes(family)}
      onChange={(isOn) =>
        onChange(RULE_FAMILIES.filter((each) => (each === family ? !isOn : skipped.includes(each))))
      }
    />
  ));
}

/** The same for a dialog, which reads it with `skippedInForm`. */
export function FormRules({ skipped = [] }: { skipped?: readonly RuleFamily[] }): ReactNode {
  return (
    <fieldset className="checks">
      <legend>Text rules to apply</legend>
      {RULE_FAMILIES.map((family) => (
        <label key={family} title={RULE_NAMES[family].hint}>
          <input type="checkbox" name={`rule-${family}`} defaultChecked={!skipped.includes(family)} />
          {RULE_NAMES[family].label}
        </label>
      ))}
    </fieldset>
  );
}

export const skippedInForm = (text: (name: string) => string): RuleFamily[] =>
  RULE_FAMILIES.filter((family) => !text(`rule-${family}`));
