import { existsSync } from 'node:fs';
import { addModel, removeModel, type ModelLibrary } from '@saywire/hub';
import { engineKindOf } from '@saywire/stt-server';
import { CommandError, EXIT, jsonLine, terminal, watchInterruption } from '@saywire/terminal';
import { reportDownload } from '../speech/local-server.js';
import { describeModel, sizeText } from './list-models.js';

export interface ChangeFlags {
  json?: boolean;
  quiet?: boolean;
  wait?: boolean;
  languages?: string[];
  licence?: string;
}

const downloading = ({ quiet, wait = false }: ChangeFlags) => ({
  signal: watchInterruption(),
  onProgress: quiet ? undefined : reportDownload,
  wait,
});

export async function pull(library: ModelLibrary, names: string[], flags: ChangeFlags): Promise<void> {
  const options = { ...downloading(flags), verify: true };
  // All are looked up first, so that a slip in the last name does not show only after an hour.
  const models = names.map((name) => library.find(name));
  const folder = models.find(({ origin }) => origin === 'folder')?.folder;
  if (folder) {
    const message = `${folder} is a folder, so there is nothing to download. Name it with "saywire models add".`;
    throw new CommandError(EXIT.usage, message);
  }
  for (const model of models) {
    const downloaded = await library.install(model, options);
    const row = describeModel(model);
    const facts = [sizeText(row.sizeBytes), ...(row.licence ? [`licence: ${row.licence}`] : [])].join(', ');
    const text = `${row.name} is ${downloaded ? 'now' : 'already'} installed in ${row.folder} (${facts}).\n`;
    terminal.print(flags.json ? jsonLine({ ...row, downloaded }) : text);
  }
}

export async function add(
  library: ModelLibrary,
  name: string,
  source: string,
  flags: ChangeFlags,
): Promise<void> {
  const found = library.find(source);
  const { languages = found.languages, licence = found.licence } = flags;
  const model = { ...found, kind: await engineKindOf(found), languages, licence };
  const row = describeModel(await addModel(library, name, model, downloading(flags)));
  const text = `Added the ${row.kind} model in ${row.folder}. Use it with --model ${row.name}\n`;
  terminal.print(flags.json ? jsonLine(row) : text);
}

export async function remove(library: ModelLibrary, names: string[], flags: ChangeFlags): Promise<void> {
  for (const model of names.map((name) => library.find(name))) {
    const { name, folder, origin } = model;
    const deleted = await removeModel(library, model);
    const kept = existsSync(folder) ? folder : null;
    if (kept && deleted.length === 0 && origin !== 'added') {
      throw new CommandError(EXIT.model, `Saywire did not download ${folder}, and so will not delete it.`);
    }
    let text = deleted.length > 0 || origin === 'added' ? `Removed ${name}.` : `${name} is not installed.`;
    if (kept) text += ` Its files are still in ${kept}`;
    terminal.print(flags.json ? jsonLine({ name, deleted, kept }) : `${text}\n`);
  }
}
