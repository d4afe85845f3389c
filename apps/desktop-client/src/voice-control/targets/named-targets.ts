import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { SaywireError, validate } from '@saywire/protocol';
import type { AppWindow, Desktop, Target } from '../../insertion/desktop.js';
import { candidatesFor, identityOf, type SavedTarget, type TargetInfo } from './find-again.js';
import {
  MAX_TARGETS,
  nameTargetSchema,
  type NamedTarget,
  type NameTarget,
  type TargetKind,
} from './schemas.js';
import { bareName, nameKey } from './spoken-form.js';
import { TargetsFile } from './targets-file.js';

/** These keep the file under its size limit. */
const MAX_TEXT_CHARS = 300;
const MAX_OTHERS = 100;

type OpenTarget = TargetInfo & { target: Target };

const clipped = (text = ''): string => text.slice(0, MAX_TEXT_CHARS);
const isCalled = (name: string) => (saved: SavedTarget) => nameKey(saved.name) === nameKey(name);

const windowTarget = (window: AppWindow): OpenTarget => ({
  id: window.id,
  owner: String(window.pid ?? ''),
  app: clipped(window.app),
  title: clipped(window.title),
  target: { window },
});

function toSaved(name: string, kind: TargetKind, target: TargetInfo, open: TargetInfo[]): SavedTarget {
  const { id, owner, app, title } = target;
  const others = open.filter((other) => other.app === app && other.id !== id).slice(0, MAX_OTHERS);
  return { name, kind, id, owner, app, title, others: others.map(identityOf) };
}

function unknownName(name: string, all: SavedTarget[]): SaywireError {
  const hint = all.length
    ? `The names are: ${all.map((saved) => saved.name).join(', ')}.`
    : 'Say "call this window" and a name, or run "saywire targets name".';
  return new SaywireError('not_found', `Nothing is named "${bareName(name)}". ${hint}`);
}

/** The windows and terminal panes that the user has named. */
export class NamedTargets {
  private readonly file: TargetsFile;

  constructor(
    desktopFolder: string,
    private readonly desktop: Desktop,
  ) {
    this.file = new TargetsFile(desktopFolder);
  }

  async names(): Promise<string[]> {
    return (await this.file.read()).map(({ name }) => name);
  }

  async list(): Promise<NamedTarget[]> {
    const all = await this.file.read();
    const kinds = [...new Set(all.map(({ kind }) => kind))];
    const open = await Promise.all(kinds.map((kind) => this.open(kind).catch(() => [])));
    return all.map((saved) => {
      const found = candidatesFor(saved, open[kinds.indexOf(saved.kind)]!, all);
      const { app, title } = found.length === 1 ? found[0]! : saved;
      const state = found.length > 1 ? 'ambiguous' : found.length ? 'open' : 'closed';
      return { name: saved.name, kind: saved.kind, app, title, state };
    });
  }

  /** A name that is in use moves to the new target. */
  async name(request: NameTarget): Promise<NamedTarget> {
    const { name: given, pane, delayMs } = validate(nameTargetSchema, request);
    if (delayMs) await sleep(delayMs);
    const kind = pane ? (pane.split(':')[0] as TargetKind) : 'window';
    const wanted = pane ? await this.desktop.pinPane(pane) : (await this.desktop.activeWindow())?.id;
    const open = await this.open(kind);
    const target = open.find(({ id }) => id === wanted);
    if (!target) {
      const message = pane
        ? `There is no pane "${pane}".`
        : 'No window has the focus, or this desktop does not say which. A terminal pane can still be named.';
      throw new SaywireError('not_found', message);
    }
    const name = bareName(given).toLowerCase();
    await this.file.change((all) => {
      const rest = all.filter((saved) => !isCalled(name)(saved));
      if (rest.length < MAX_TARGETS) return [...rest, toSaved(name, kind, target, open)];
      throw new SaywireError(
        'limit_exceeded',
        `There may be ${MAX_TARGETS} names at most. Forget one first.`,
      );
    });
    return { name, kind, app: target.app, title: target.title, state: 'open' };
  }

  forget(name: string): Promise<void> {
    return this.file.change((all) => {
      if (!all.some(isCalled(name))) throw unknownName(name, all);
      return all.filter((saved) => !isCalled(name)(saved));
    });
  }

  /** Rejects with `not_found` if it is not open, and with `conflict` if several targets could be it. */
  async find(name: string): Promise<Target> {
    const all = await this.file.read();
    const saved = all.find(isCalled(name));
    if (!saved) throw unknownName(name, all);
    const open = await this.open(saved.kind);
    const [found, ...more] = candidatesFor(saved, open, all);
    if (!found)
      throw new SaywireError('not_found', `"${saved.name}" was not found. Open it, or give the name again.`);
    if (more.length > 0) {
      const count = `${more.length + 1} ${saved.kind === 'window' ? 'windows' : 'panes'}`;
      throw new SaywireError('conflict', `${count} could be "${saved.name}". Give the name again to one.`);
    }
    const seen = toSaved(saved.name, saved.kind, found, open);
    // The target was found, so a disk that is full must not keep the text from it.
    if (!isDeepStrictEqual(seen, saved))
      await this.file
        .change((now) => now.map((each) => (isDeepStrictEqual(each, saved) ? seen : each)))
        .catch(() => {});
    return found.target;
  }

  /** Does work that may take the focus to `target`, then gives it back unless the user has moved it meanwhile. */
  async visit<Result>({ window }: Target, work: () => Promise<Result>): Promise<Result> {
    const { desktop } = this;
    const before = window && (await desktop.activeWindow());
    try {
      return await work();
    } finally {
      // The earlier window may have been closed, which does not undo the work.
      if (before && (await desktop.activeWindow())?.id === window.id)
        await desktop.activateWindow(before).catch(() => {});
    }
  }

  private async open(kind: TargetKind): Promise<OpenTarget[]> {
    if (kind === 'window') return (await this.desktop.listWindows()).map(windowTarget);
    return (await this.desktop.listPanes(kind)).map(({ pane, owner, group, title }) => ({
      id: pane,
      owner,
      app: clipped(group),
      title: clipped(title),
      target: { pane },
    }));
  }
}
