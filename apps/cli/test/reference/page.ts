import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '@saywire/testkit';
import { format, resolveConfig } from 'prettier';
import { expect } from 'vitest';

const MARK = '<!-- The rest is made from the code. To renew it: npm test -- test/reference -u -->\n';

export const pathOfPage = (name) => join(ROOT, 'docs/reference', name);

export const code = (text) => `\`${text}\``;

export const table = (headings, rows) =>
  [headings, headings.map(() => '-'), ...rows]
    .map((cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |\n`)
    .join('');

/** A page is written by hand down to the mark, and must hold these sections after it. */
export async function expectPageToEndWith(name, sections) {
  const path = pathOfPage(name);
  const [prose] = readFileSync(path, 'utf8').split(MARK);
  const options = { ...(await resolveConfig(path)), filepath: path };
  await expect(await format([prose + MARK, ...sections].join('\n'), options)).toMatchFileSnapshot(path);
}
