import { existsSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, isAbsolute, join, resolve } from 'node:path';
import { SaywireError } from '@saywire/protocol';
import { homeFolders } from '@saywire/system';
import { BUILT_IN_CATALOGUE } from '../catalogue/built-in.js';
import { catalogueSchema, type CatalogueEntry } from '../catalogue/catalogue-schema.js';
import { downloadSources } from '../catalogue/download-sources.js';
import { piperVoice } from '../catalogue/piper-voices.js';
import { installModel, type InstallOptions } from '../install-model.js';
import type { ModelDraft } from '../model-draft.js';
import { hasReceipt, readReceipt } from '../receipt.js';
import { downloadWhisperFiles } from '../whisper-files.js';
import { hubRepositoryIn, shortWhisperName, WHISPER_REPOSITORIES } from '../whisper-names.js';
import { readAddedModels, type AddedModel } from './added-models.js';
import { readModelFile } from './json-file.js';
import { inspectModel, isDownloadable, namesIn, type KnownModel } from './known-model.js';
import { forgetRemoval } from './removal-marks.js';

export interface LibraryOptions {
  /** Defaults to `homeFolders().models`. */
  modelsFolder?: string | undefined;
  /** Replaces the built-in catalogue. Defaults to SAYWIRE_CATALOGUE. */
  catalogueFile?: string | undefined;
  env?: NodeJS.ProcessEnv | undefined;
}

const expand = (path: string): string => path.replace(/^~(?=$|[/\\])/, homedir);
const isFolder = (path: string): boolean => existsSync(path) && statSync(path).isDirectory();

/** The checkpoint that a model is, or is built from. */
const hubNameOf = ({
  repository,
  build,
  sources,
}: Pick<KnownModel, 'repository' | 'build' | 'sources'>): string | undefined =>
  (build ? sources?.[0]?.repository : repository)?.toLowerCase();

/** The one of `models` that `text` means: by its name in any case, a Whisper short name, or its hub name. */
export function modelCalled<Model extends KnownModel>(
  text: string,
  models: readonly Model[],
): Model | undefined {
  const key = text.trim().toLowerCase();
  const short = shortWhisperName(key);
  const repository = short ? WHISPER_REPOSITORIES.get(short) : hubRepositoryIn(key);
  return (
    models.find(({ name }) => name.toLowerCase() === key) ??
    models.find((model) => repository && hubNameOf(model) === repository)
  );
}

/** Every model that has a name on this machine. It reads the disk afresh each time, so it sees other processes' work. */
export class ModelLibrary {
  readonly modelsFolder: string;
  /** Where engines keep what they build from models. */
  readonly cacheFolder: string;
  readonly addedFile: string;
  private readonly catalogueFile: string | undefined;
  private readonly env: NodeJS.ProcessEnv;

  constructor({ modelsFolder, catalogueFile, env = process.env }: LibraryOptions = {}) {
    const home = homeFolders(env);
    this.env = env;
    this.modelsFolder = resolve(modelsFolder ?? home.models);
    this.cacheFolder = join(this.modelsFolder, 'graphs');
    this.addedFile = join(home.settings, 'models.json');
    this.catalogueFile = catalogueFile ?? env.SAYWIRE_CATALOGUE?.trim();
  }

  /** The catalogue, then added models, then whatever was downloaded by its hub name. */
  list(): KnownModel[] {
    const added = readAddedModels(this.addedFile).map((entry) => this.place(entry, 'added'));
    const catalogue = this.catalogue();
    const named = [
      ...catalogue,
      ...added.filter(({ name }) => !catalogue.some((other) => other.name === name)),
    ];
    const others = namesIn(this.modelsFolder)
      .map((name) => join(this.modelsFolder, name))
      .filter((folder) => !named.some((model) => model.folder === folder))
      .flatMap((folder) => {
        const name = readReceipt(folder)?.name ?? '';
        const model = this.onHub(basename(folder).replace('--', '/'));
        if (model?.folder !== folder) return [];
        return modelCalled(name, [model]) ? { ...model, name } : model;
      });
    return [...named, ...others];
  }

  /** Takes a name, a hub name or a folder, so it is for the machine's owner and not for clients. */
  find(nameOrFolder: string): KnownModel {
    const text = nameOrFolder.trim();
    const path = text && resolve(expand(nameOrFolder));
    const folder: KnownModel = { name: basename(path), origin: 'folder', folder: path, languages: [] };
    if (path && existsSync(join(path, 'config.json'))) return folder;
    const catalogue = this.catalogue();
    const named = modelCalled(text, catalogue) ?? modelCalled(text, this.list());
    if (named) return named;
    if (isFolder(path)) return folder;
    if (existsSync(path)) {
      throw new SaywireError('bad_model', `${path} is a file. Give the folder that holds the model's files.`);
    }
    const onHub = this.onHub(text);
    if (onHub) return onHub;
    if (isAbsolute(text) || /^[.~]|\\/.test(text)) {
      throw new SaywireError('unknown_model', `The model folder ${path} does not exist. Check the path.`);
    }
    const names = this.list().map(({ name }) => name);
    throw new SaywireError(
      'unknown_model',
      `There is no model called ${JSON.stringify(text)}. Give a folder, a hub name such as openai/whisper-base, ` +
        `or one of: ${names.join(', ')}.`,
    );
  }

  /** Makes sure that the model's files are in its folder, and says whether they had to be downloaded. */
  async install(model: KnownModel, options: InstallOptions = {}): Promise<boolean> {
    const { name, folder, repository, sources } = model;
    if (!isDownloadable(model)) {
      if (isFolder(folder)) return false;
      const advice = `Put it back, or run "saywire models remove ${name}".`;
      throw new SaywireError('bad_model', `The folder of ${name}, ${folder}, is gone. ${advice}`);
    }
    const builder = model.build ? options.builder : undefined;
    if (sources && !hasReceipt(folder) && namesIn(folder).length > 0) {
      const isComplete = inspectModel(model).state === 'installed';
      if (isComplete && !builder?.isOutdated(folder)) return false;
      const upshot = isComplete ? 'and so will not replace' : `and not all that ${name} needs`;
      const problem = `${folder} holds files that Saywire did not download, ${upshot}`;
      throw new SaywireError('bad_model', `${problem}. Move it away, and try again.`);
    }
    const fill = (draft: ModelDraft): Promise<{ revision: string }> =>
      sources ? downloadSources(draft, sources) : downloadWhisperFiles(draft, repository!);
    const downloaded = await installModel({ name, folder, fill }, { ...options, builder, env: this.env });
    if (downloaded) await forgetRemoval(model);
    return downloaded;
  }

  private catalogue(): KnownModel[] {
    const file = this.catalogueFile;
    const entries = file ? readModelFile(resolve(expand(file)), catalogueSchema).models : BUILT_IN_CATALOGUE;
    return entries.map((entry) => this.place(entry, 'catalogue'));
  }

  /** Whisper's short names and Piper's voices hold whatever the catalogue, since the defaults are among them. */
  private onHub(text: string): KnownModel | undefined {
    const voice = piperVoice(text);
    if (voice) return this.place(voice, 'hub');
    const short = shortWhisperName(text);
    const repository = short ? WHISPER_REPOSITORIES.get(short) : hubRepositoryIn(text);
    const builtIn = BUILT_IN_CATALOGUE.find((entry) => hubNameOf(entry) === repository?.toLowerCase());
    return repository ? this.place(builtIn ?? { name: repository, repository }, 'hub') : undefined;
  }

  private place(entry: CatalogueEntry | AddedModel, origin: KnownModel['origin']): KnownModel {
    const { name, repository, languages = [] } = entry;
    const folder =
      'folder' in entry && entry.folder
        ? resolve(dirname(this.addedFile), expand(entry.folder))
        : join(this.modelsFolder, repository?.toLowerCase().replace('/', '--') ?? name);
    return { ...entry, kind: repository ? 'whisper' : entry.kind, origin, folder, languages };
  }
}
