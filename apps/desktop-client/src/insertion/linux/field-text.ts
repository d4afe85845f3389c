// In a browser's rich text, each paragraph, link and picture is one placeholder character in its parent's text.
// The cursor is then in one of those children, so the text around it has to be put together from the tree.
import { POLISH_LIMITS } from '@saywire/protocol';
import type { Bus } from '../../platform/bus.js';
import { NEARBY_CHARS } from '../driver.js';
import { face, type Node } from './focused-node.js';

const OBJECT = '\ufffc';
/** Each costs several calls, and only those next to the cursor bear on what is written there. */
const OBJECTS_EACH_SIDE = 2;
const MAX_DEPTH = 12;

export interface Range {
  start: number;
  end: number;
  length: number;
  /** False where the object has neither the cursor nor a selection. */
  hasCursor: boolean;
}

interface TextAroundCursor {
  before: string;
  selection: string;
  after: string;
}

/** The selection, or the cursor as an empty one. Offsets count code points. */
export async function rangeOf(bus: Bus, node: Node): Promise<Range> {
  const text = face(node, 'Text');
  const [caret, length, selections] = await Promise.all([
    bus.property<number>(text, 'CaretOffset'),
    bus.property<number>(text, 'CharacterCount'),
    bus.call<number>(text, 'GetNSelections'),
  ]);
  const ends = selections > 0 ? await bus.call<number[]>(text, 'GetSelection', 'i', 0) : [Math.max(caret, 0)];
  return {
    start: Math.min(...ends),
    end: Math.max(...ends),
    length,
    hasCursor: caret >= 0 || selections > 0,
  };
}

const textBetween = async (bus: Bus, node: Node, from: number, to: number): Promise<string> =>
  from < to ? bus.call<string>(face(node, 'Text'), 'GetText', 'ii', from, to) : '';

/** The child that the placeholder at `offset` stands for, and the line break on either side of it if it is a block. */
async function objectAt(bus: Bus, node: Node, offset: number): Promise<{ child: Node; edge: string }> {
  const index = await bus.call<number>(face(node, 'Hypertext'), 'GetLinkIndex', 'i', offset);
  const link = await bus.call<Node>(face(node, 'Hypertext'), 'GetLink', 'i', index);
  const child = await bus.call<Node>(face(link, 'Hyperlink'), 'GetObject', 'i', 0);
  const { display = '' } = await bus.call<Record<string, string>>(face(child, 'Accessible'), 'GetAttributes');
  return { child, edge: display.startsWith('inline') ? '' : '\n' };
}

/** The text on one side of `offset`, with the nearest links and the like spelled out. */
async function sideOf(bus: Bus, node: Node, from: number, to: number, isBefore: boolean): Promise<string> {
  const characters = [...(await textBetween(bus, node, from, to))];
  const objects = characters.flatMap((character, at) => (character === OBJECT ? [at] : []));
  const nearest = isBefore ? objects.slice(-OBJECTS_EACH_SIDE) : objects.slice(0, OBJECTS_EACH_SIDE);
  const spell = async (at: number): Promise<void> => {
    const { child, edge } = await objectAt(bus, node, from + at);
    characters[at] = edge || (await bus.call<string>(face(child, 'Text'), 'GetText', 'ii', 0, -1));
  };
  await Promise.allSettled(nearest.map(spell));
  return characters.join('');
}

/** Undefined where the selection spans paragraphs or links, whose text is better had by copying it. */
export async function textAround(
  bus: Bus,
  node: Node,
  range: Range,
  depth = 0,
): Promise<TextAroundCursor | undefined> {
  const { start, end, length } = range;
  const [selection, next] = await Promise.all([
    // One more than the limit, so that a selection that is too long is refused and not cut short.
    textBetween(bus, node, start, Math.min(end, start + POLISH_LIMITS.selectionChars + 1)),
    textBetween(bus, node, start, Math.min(length, start + 1)),
  ]);
  const mayBeInChild = next === OBJECT && end - start <= 1 && depth < MAX_DEPTH;
  const inner = mayBeInChild ? await insideObject(bus, node, start, depth).catch(() => undefined) : undefined;
  if (!inner && selection.includes(OBJECT)) return undefined;
  const rest = inner ? start + 1 : end;
  const [before, after] = await Promise.all([
    sideOf(bus, node, Math.max(0, start - NEARBY_CHARS), start, true),
    sideOf(bus, node, rest, Math.min(length, rest + NEARBY_CHARS), false),
  ]);
  return {
    before: (before + (inner?.before ?? '')).slice(-2 * NEARBY_CHARS),
    selection: inner?.selection ?? selection,
    after: ((inner?.after ?? '') + after).slice(0, 2 * NEARBY_CHARS),
  };
}

async function insideObject(
  bus: Bus,
  node: Node,
  offset: number,
  depth: number,
): Promise<TextAroundCursor | undefined> {
  const { child, edge } = await objectAt(bus, node, offset);
  const range = await rangeOf(bus, child);
  const inner = range.hasCursor ? await textAround(bus, child, range, depth + 1) : undefined;
  return inner && { ...inner, before: edge + inner.before, after: inner.after + edge };
}
