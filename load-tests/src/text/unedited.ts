const plain = (text: string): string => text.replaceAll(',', '').replaceAll('’', "'").trim();

/** Every text that a reference with `{a|b}` in it accepts. */
function accepted(written: string): string[] {
  const choice = /\{([^{}]*)\}/.exec(written);
  if (!choice) return [written];
  const [before, after] = [written.slice(0, choice.index), written.slice(choice.index + choice[0].length)];
  return choice[1]!.split('|').flatMap((option) => accepted(after).map((rest) => before + option + rest));
}

/** Whether a text is the one that its speaker would send, but for commas and the shape of apostrophes. */
export const isSentUnedited = (text: string, written: string): boolean =>
  accepted(written).some((option) => plain(option) === plain(text));
