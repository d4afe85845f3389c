const TAGS = [
  'transcript',
  'selection',
  'clipboard',
  'vocabulary',
  'app',
  'window',
  'before_cursor',
  'after_cursor',
  'style',
] as const;
export type Tag = (typeof TAGS)[number];

const tagAfter = (bracket: string): RegExp =>
  new RegExp(`${bracket}(?=[\\s/]{0,20}(?:${TAGS.join('|')})\\b)`, 'gi');
const [REAL_TAG, DEFUSED_TAG] = [tagAfter('<'), tagAfter('‹')];

/** Marks off a user's text as material. Any of our tags inside it loses its bracket, so it cannot close the frame. */
export const frame = (tag: Tag, text: string): string =>
  `<${tag}>\n${text.replace(REAL_TAG, '‹')}\n</${tag}>`;

/** Takes off a frame that the model copied, and gives the user's own brackets back. */
export function unframe(output: string): string {
  const inner = /^<(transcript|selection|output)>([^]*)<\/\1>$/.exec(output)?.[2];
  const text = inner ?? output.replace(/^<transcript>|<\/transcript>$/g, '');
  return text.trim().replace(DEFUSED_TAG, '<');
}

export const PLACEHOLDER = /\{(text|selected|clipboard)\}/g;

/** One pass, so a placeholder inside what is put in stays as it is. The words are added if the template has no {text}. */
export function fillTemplate(
  template: string,
  values: { text: string; selected: string; clipboard: string },
): string {
  const tags = { text: 'transcript', selected: 'selection', clipboard: 'clipboard' } as const;
  const whole = template.includes('{text}') || !values.text ? template : `${template}\n\n{text}`;
  return whole.replace(PLACEHOLDER, (_, name: keyof typeof values) => frame(tags[name], values[name]));
}
