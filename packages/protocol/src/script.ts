export const SCRIPTS = ['simplified', 'traditional'] as const;
export type Script = (typeof SCRIPTS)[number];

function scriptOfTag(tag: string): Script | undefined {
  const [primary = '', ...subtags] = tag.trim().toLowerCase().split(/[-_.]/);
  if (!['zh', 'cmn', 'yue'].includes(primary)) return undefined;
  if (subtags.includes('hans')) return 'simplified';
  if (subtags.some((subtag) => ['hant', 'tw', 'hk', 'mo'].includes(subtag))) return 'traditional';
  return subtags.some((subtag) => ['cn', 'sg'].includes(subtag)) ? 'simplified' : undefined;
}

/** Validation shortens `zh-TW` to `zh`, so what the rest of the tag says is first saved as `script`. */
export function withImpliedScript(options: unknown): unknown {
  if (typeof options !== 'object' || options === null) return options;
  const { script, language, languages } = options as Record<string, unknown>;
  if (script !== undefined) return options;
  const tags = [language, languages].flat().filter((tag) => typeof tag === 'string');
  const implied = tags.map(scriptOfTag).find(Boolean);
  return implied ? { ...options, script: implied } : options;
}
