import type { Address, Bus } from '../../platform/bus.js';
import type { AppWindow } from '../desktop.js';

/** An accessible object: its program's name on the bus, and its path. */
export type Node = [service: string, path: string];

export const STATE = { active: 1, editable: 7, focused: 12, showing: 25, managesDescendants: 31 };
const REGISTRY: Node = ['org.a11y.atspi.Registry', '/org/a11y/atspi/accessible/root'];
const MAX_WALKED_NODES = 400;
const MATCH_ALL = 1;
const CANONICAL_ORDER = 1;

export const face = (node: Node, name: string): Address => [...node, `org.a11y.atspi.${name}`];

export async function statesOf(bus: Bus, node: Node): Promise<(state: number) => boolean> {
  const [bits = 0] = await bus.call<number[]>(face(node, 'Accessible'), 'GetState');
  return (state) => ((bits >>> state) & 1) === 1;
}

const childrenOf = (bus: Bus, node: Node): Promise<Node[]> =>
  bus.call(face(node, 'Accessible'), 'GetChildren');

async function filter(nodes: Node[], keep: (node: Node) => Promise<boolean>): Promise<Node[]> {
  const kept = await Promise.all(nodes.map((node) => keep(node).catch(() => false)));
  return nodes.filter((_, index) => kept[index]);
}

/** Browsers search their own trees, which are too large to walk. */
function search(bus: Bus, frame: Node): Promise<Node[]> {
  const rule = [
    [1 << STATE.focused, 0],
    MATCH_ALL,
    [],
    MATCH_ALL,
    [0, 0, 0, 0],
    MATCH_ALL,
    [],
    MATCH_ALL,
    false,
  ];
  return bus.call(
    face(frame, 'Collection'),
    'GetMatches',
    '(aiia{ss}iaiiasib)uib',
    rule,
    CANONICAL_ORDER,
    0,
    true,
  );
}

async function walk(bus: Bus, frame: Node): Promise<Node[]> {
  const focused: Node[] = [];
  let walked = 0;
  const visit = async (node: Node): Promise<void> => {
    if (++walked > MAX_WALKED_NODES) return;
    const has = await statesOf(bus, node);
    if (has(STATE.focused)) focused.push(node);
    if (!has(STATE.managesDescendants)) await Promise.allSettled((await childrenOf(bus, node)).map(visit));
  };
  await visit(frame);
  return focused;
}

/** The innermost focused object in the active window, which must belong to the process of `window` if that is known. */
export async function findFocusedNode(bus: Bus, window: AppWindow | undefined): Promise<Node | undefined> {
  const { pid, title } = window ?? {};
  const apps = await filter(
    await childrenOf(bus, REGISTRY),
    async ([name]) => !pid || (await bus.processOf(name)) === pid,
  );
  const frames = (await Promise.all(apps.map((app) => childrenOf(bus, app).catch(() => [])))).flat();
  const active = await filter(frames, async (node) => (await statesOf(bus, node))(STATE.active));
  // Chromium may mark none of its windows as active.
  const hasTitle = async (node: Node): Promise<boolean> =>
    Boolean(pid && title) &&
    (await bus.property<string>(face(node, 'Accessible'), 'Name')).startsWith(title!);
  const [frame, another] = active.length > 0 ? active : await filter(frames, hasTitle);
  if (!frame || another) return undefined;
  // Chromium describes its pages only once something has asked for more than a window's name.
  await bus.call(face(frame, 'Accessible'), 'GetAttributes').catch(() => {});
  return (await search(bus, frame).catch(() => walk(bus, frame))).at(-1);
}
