const REASONING_TAG = /<(\/?)(?:think|thinking|thought|reasoning|reflection)>|\[(\/?)THINK\]/gi;
const FINAL_CHANNEL = '<|channel|>final<|message|>';
/** Joiners are left in: emoji and Persian need them. */
const INVISIBLE = /(?![\n\t])[\p{Cc}\u200b\u2060\ufeff\u202a-\u202e]/gu;

/** Removes reasoning blocks: closed, nested, never closed, or closed without having been opened. */
function withoutReasoning(output: string): string {
  let kept = '';
  let depth = 0;
  let from = 0;
  for (const tag of output.matchAll(REASONING_TAG)) {
    if (tag[1] || tag[2]) {
      if (depth === 0) kept = '';
      else depth--;
    } else if (depth++ === 0) kept += output.slice(from, tag.index);
    from = tag.index + tag[0].length;
  }
  return depth === 0 ? kept + output.slice(from) : kept;
}

/** What a model's reply holds for the user. `source` is the user's own material, which may use the same marks. */
export function usableText(output: string, source: string): string {
  const visible = output.split(FINAL_CHANNEL).at(-1)!.replace(INVISIBLE, '').trim();
  const mentionsTags = source.search(REASONING_TAG) >= 0;
  const text = (
    mentionsTags ? visible.replace(/^<think>[^]*?<\/think>(?=\s*\S)/, '') : withoutReasoning(visible)
  ).trim();
  const quoted = /^["“]([^"“”]*)["”]$/.exec(text)?.[1];
  return quoted !== undefined && !/["“”]/.test(source) ? quoted : text;
}
