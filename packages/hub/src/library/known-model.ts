import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { FileSource, ModelKind } from '../catalogue/catalogue-schema.js';
import { hasReceipt, isWhole, readReceipt } from '../receipt.js';

export interface KnownModel {
  name: string;
  /** Where the name comes from. A "hub" or "folder" model was given by its hub name or path. */
  origin: 'catalogue' | 'added' | 'hub' | 'folder';
  kind?: ModelKind | undefined;
  /** Where its files are, or will be. */
  folder: string;
  /** Empty if they are unknown, or do not matter to this kind. */
  languages: readonly string[];
  licence?: string | undefined;
  /** The attribution that its licence asks for. */
  credit?: string | undefined;
  sizeMb?: number | undefined;
  /** With neither of these, the folder is the user's own. */
  repository?: string | undefined;
  sources?: FileSource[] | undefined;
  /** Its sources are a checkpoint, from which installing builds the engine's files. */
  build?: boolean | undefined;
}

export interface ModelFiles {
  state: 'installed' | 'missing' | 'damaged';
  /** On disk, or else as the catalogue gives it. */
  sizeBytes: number | undefined;
  /** Changes when a file does. */
  stamp: string;
}

export const isDownloadable = (model: KnownModel): boolean => Boolean(model.repository ?? model.sources);

/** Whether its folder holds files that were built on installing, whole or not. */
export const holdsBuild = ({ folder }: Pick<KnownModel, 'folder'>): boolean =>
  readReceipt(folder)?.built ?? false;

export function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

function isInstalled(model: KnownModel): boolean {
  const { folder, sources } = model;
  if (!isDownloadable(model)) return true;
  if (!sources || hasReceipt(folder)) return isWhole(folder);
  // Copied in by hand, as on a machine with no network. In place of a checkpoint, that may be graphs made from it.
  if (model.build && namesIn(folder).some((name) => name.endsWith('.onnx'))) return true;
  return sources.every(({ files }) => files.every(({ name }) => existsSync(join(folder, name))));
}

/** What is on disk now. It looks at sizes, and reads no weights. */
export function inspectModel(model: KnownModel): ModelFiles {
  const paths = namesIn(model.folder).map((name) => join(model.folder, name));
  const files = paths.filter(existsSync).flatMap((path) => statSync(path, { throwIfNoEntry: false }) ?? []);
  const stamp = files.map(({ size, mtimeMs }) => `${size}@${mtimeMs}`).join();
  if (files.length > 0 && isInstalled(model)) {
    return { state: 'installed', sizeBytes: files.reduce((sum, { size }) => sum + size, 0), stamp };
  }
  return {
    state: files.length > 0 ? 'damaged' : 'missing',
    sizeBytes: model.sizeMb && model.sizeMb * 1e6,
    stamp,
  };
}
