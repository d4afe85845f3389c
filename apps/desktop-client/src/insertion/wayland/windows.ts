import { z } from 'zod';
import type { AppWindow } from '../desktop.js';
import type { Windows } from '../driver.js';
import type { Run } from '../run-program.js';

export type Compositor = 'sway' | 'hyprland' | 'kde' | 'gnome' | 'other';

export function compositorOf(env: NodeJS.ProcessEnv): Compositor {
  const desktop = env.XDG_CURRENT_DESKTOP ?? '';
  if (env.SWAYSOCK) return 'sway';
  if (env.HYPRLAND_INSTANCE_SIGNATURE) return 'hyprland';
  return /kde/i.test(desktop) ? 'kde' : /gnome/i.test(desktop) ? 'gnome' : 'other';
}

const swayWindow = z.object({
  id: z.int(),
  focused: z.boolean(),
  name: z.string().nullish(),
  app_id: z.string().nullish(),
  pid: z.int().optional(),
  window_properties: z.object({ class: z.string().nullish() }).optional(),
  rect: z.object({ x: z.number(), y: z.number(), width: z.number(), height: z.number() }),
});
type SwayNode = z.output<typeof swayWindow> & { nodes: SwayNode[]; floating_nodes: SwayNode[] };
const swayChildren = z.array(z.lazy(() => swayNode)).default([]);
const swayNode: z.ZodType<SwayNode> = swayWindow.extend({
  nodes: swayChildren,
  floating_nodes: swayChildren,
});

const pair = z.tuple([z.number(), z.number()]);
const hyprlandWindow = z.object({
  address: z.string(),
  class: z.string(),
  title: z.string(),
  pid: z.int(),
  at: pair,
  size: pair,
});

function grab(run: Run, [x, y]: number[], [width, height]: number[]): Promise<Buffer> {
  const scale = Math.min(1, 1280 / Math.max(width!, height!)).toFixed(3);
  return run('grim', ['-g', `${x},${y} ${width}x${height}`, '-s', scale, '-t', 'jpeg', '-q', '60', '-']);
}

function swayWindows(run: Run): Windows {
  const flatten = (node: SwayNode): SwayNode[] => [
    node,
    ...[...node.nodes, ...node.floating_nodes].flatMap(flatten),
  ];
  const all = async (): Promise<SwayNode[]> =>
    flatten(swayNode.parse(JSON.parse(String(await run('swaymsg', ['-r', '-t', 'get_tree']))))).filter(
      (node) => node.pid !== undefined,
    );
  const focused = async (): Promise<SwayNode | undefined> => (await all()).find((node) => node.focused);
  const describe = (node: SwayNode): AppWindow => ({
    id: String(node.id),
    app: node.app_id ?? node.window_properties?.class ?? undefined,
    title: node.name ?? undefined,
    pid: node.pid,
  });
  return {
    async active() {
      const node = await focused();
      return node && describe(node);
    },
    list: async () => (await all()).map(describe),
    activate: async ({ id }) => void (await run('swaymsg', [`[con_id=${Number(id)}] focus`])),
    async screenshot() {
      const rect = (await focused())?.rect;
      return rect && grab(run, [rect.x, rect.y], [rect.width, rect.height]);
    },
  };
}

function hyprlandWindows(run: Run): Windows {
  type Window = z.output<typeof hyprlandWindow>;
  const ask = async (query: string): Promise<unknown> =>
    JSON.parse(String(await run('hyprctl', ['-j', query])));
  // With no window in front, the answer is an empty object.
  const focused = async (): Promise<Window | undefined> =>
    hyprlandWindow.safeParse(await ask('activewindow')).data;
  const describe = ({ address, class: app, title, pid }: Window): AppWindow => ({
    id: address,
    app,
    title,
    pid,
  });
  return {
    async active() {
      const window = await focused();
      return window && describe(window);
    },
    list: async () =>
      z
        .array(hyprlandWindow)
        .parse(await ask('clients'))
        .map(describe),
    activate: async ({ id }) => void (await run('hyprctl', ['dispatch', 'focuswindow', `address:${id}`])),
    async screenshot() {
      const window = await focused();
      return window && grab(run, window.at, window.size);
    },
  };
}

const unknownWindows: Windows = {
  active: async () => undefined,
  list: async () => [],
  activate: async () => {},
  screenshot: async () => undefined,
};

function kdeWindows(run: Run): Windows {
  const ask = async (...args: string[]): Promise<string> => String(await run('kdotool', args)).trim();
  async function describe(id: string): Promise<AppWindow> {
    const [app, title, pid] = await Promise.all(
      ['getwindowclassname', 'getwindowname', 'getwindowpid'].map((query) =>
        ask(query, id).catch(() => undefined),
      ),
    );
    return { id, app, title, pid: Number(pid) || undefined };
  }
  return {
    ...unknownWindows,
    async active() {
      // kdotool is optional: without it the window is unknown, as on GNOME.
      const id = await ask('getactivewindow').catch(() => '');
      return id ? describe(id) : undefined;
    },
    async list() {
      const windows = [];
      for (const id of (await ask('search', '--class', '.')).split('\n'))
        if (id) windows.push(await describe(id));
      return windows;
    },
    activate: async ({ id }) => void (await ask('windowactivate', id)),
  };
}

export function waylandWindows(compositor: Compositor, run: Run): Windows {
  if (compositor === 'sway') return swayWindows(run);
  if (compositor === 'hyprland') return hyprlandWindows(run);
  return compositor === 'kde' ? kdeWindows(run) : unknownWindows;
}
