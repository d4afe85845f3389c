import { inspectModel, type KnownModel, type ModelLibrary } from '@saywire/hub';
import { PREFERRED_MODEL, recommendModel } from '@saywire/stt-server';
import { jsonLine, printTable, terminal } from '@saywire/terminal';

const MOST_LANGUAGES_SHOWN = 5;

export interface ModelRow extends Pick<KnownModel, 'name' | 'origin' | 'languages' | 'folder'> {
  kind: string | null;
  state: string;
  sizeBytes: number | null;
  licence: string | null;
  credit?: string | undefined;
}

export function describeModel(model: KnownModel): ModelRow {
  const { name, kind = null, origin, languages, licence = null, credit, folder } = model;
  const { state, sizeBytes = null } = inspectModel(model);
  return { name, kind, origin, state, sizeBytes, languages, licence, credit, folder };
}

export function sizeText(bytes: number | null): string {
  if (bytes === null) return '-';
  return bytes >= 1e9 ? `${(bytes / 1e9).toFixed(1)} GB` : `${Math.max(1, Math.round(bytes / 1e6))} MB`;
}

function printModels(rows: (ModelRow & { recommended: boolean })[]): void {
  printTable([
    ['  Name', 'Kind', 'Size', 'Languages', 'Licence', 'State'],
    ...rows.map(({ name, kind, sizeBytes, languages, licence, state, recommended }) => [
      `${recommended ? '*' : ' '} ${name}`,
      kind ?? '-',
      sizeText(sizeBytes).padStart(6),
      languages.length > MOST_LANGUAGES_SHOWN ? `${languages.length} languages` : languages.join(' ') || '-',
      licence ?? '-',
      state === 'missing' ? '' : state,
    ]),
  ]);
}

export interface ListFlags {
  json?: boolean;
  installed?: boolean;
  language?: string;
}

export async function listModels(
  library: ModelLibrary,
  { json, installed, language }: ListFlags,
): Promise<void> {
  const { model: recommended, cores, gpus } = await recommendModel();
  const models = library
    .list()
    .filter(({ languages }) => !language || languages.length === 0 || languages.includes(language))
    .map((model) => ({ ...describeModel(model), recommended: model.name === recommended }))
    .filter(({ state }) => !installed || state !== 'missing');
  const { modelsFolder } = library;
  if (json) return terminal.print(jsonLine({ recommended, hardware: { cores, gpus }, modelsFolder, models }));
  const hardware = `CPU cores: ${cores}, usable GPUs: ${gpus}`;
  printModels(models);
  const isPreferable = (model: KnownModel): boolean => model.name === PREFERRED_MODEL && Boolean(model.build);
  const notes = [
    `* Recommended for this machine (${hardware}): ${recommended}`,
    library.list().some(isPreferable) &&
      `  With no model named, ${PREFERRED_MODEL} takes over its languages once installed, if the machine has room.`,
    `Models are kept in ${modelsFolder}`,
    ...models.map(({ credit }) => credit),
  ];
  terminal.print(`\n${notes.filter(Boolean).join('\n')}\n`);
}
