// Recordings are searched by substring, which works alike on both databases and needs no word breaks. Chinese has none.
import { foldForSearch, HAN } from '@saywire/protocol';

const EACH_HAN = new RegExp(`[${HAN}]`, 'gu');
/** A recogniser may put spaces between Chinese words, and whoever searches will not. */
const SPACE_IN_HAN = new RegExp(`(?<=[${HAN}]) +(?=[${HAN}])`, 'gu');

/** The library's own declaration of this does not resolve under Node's rules for modules. */
type Convert = (text: string) => string;

let converter: Promise<Convert> | undefined;

/** A model writes Chinese in either script. One character at a time, so that a part folds as it does in the whole. */
async function fold(text: string): Promise<string> {
  const folded = foldForSearch(text);
  if (folded.search(EACH_HAN) < 0) return folded;
  converter ??= import('opencc-js/t2cn').then(
    ({ Converter }) => Converter({ from: 't', to: 'cn' }) as Convert,
  );
  const simplify = await converter;
  const simple = new Map(
    [...new Set(folded.match(EACH_HAN))].map((character) => [character, simplify(character)]),
  );
  return folded.replace(EACH_HAN, (character) => simple.get(character)!);
}

export const searchTextOf = async (title: string, text: string): Promise<string> =>
  (await fold(`${title}\n${text}`)).replace(SPACE_IN_HAN, '');

export const searchWordsOf = async (search: string): Promise<string[]> =>
  [...new Set((await fold(search)).split(/\s+/))].filter(Boolean);
