import { existsSync } from 'node:fs';
import { addModel, removeModel, type KnownModel, type ModelLibrary } from '@saywire/hub';
import { engineKindOf, openInstaller, type InstallRequest, type SttServerOptions } from '@saywire/stt-server';
import { CommandError, EXIT, jsonLine, terminal, watchInterruption } from '@saywire/terminal';
import { reportDownload, reportNotice } from '../speech/local-server.js';
import { describeModel, sizeText } from './list-models.js';

export interface ChangeFlags {
  json?: boolean;
  quiet?: boolean;
  wait?: boolean;
  languages?: string[];
  licence?: string;
}

export interface Machine {
  library: ModelLibrary;
  device: SttServerOptions['device'];
}

/** Looking for a GPU takes seconds and may fail, so it is done only for a model that is built for a device. */
const install = async (
  { library, device }: Machine,
  model: KnownModel,
  request: InstallRequest,
): Promise<boolean> => (await openInstaller(library, model.build ? device : 'cpu')).install(model, request);

const downloading = ({ quiet, wait = false }: ChangeFlags) => ({
  signal: watchInterruption(),
  onProgress: quiet ? undefined : reportDownload,
  onNotice: quiet ? undefined : reportNotice,
  wait,
});

export async function pull(machine: Machine, names: string[], flags: ChangeFlags): Promise<void> {
  const options = { ...downloading(flags), verify: true, replace: true };
  // All are looked up first, so that a slip in the last name does not show only after an hour.
  const models = names.map((name) => machine.library.find(name));
  const folder = models.find(({ origin }) => origin === 'folder')?.folder;
  if (folder) {
    const message = `${folder} is a folder, so there is nothing to download. Name it with "saywire models add".`;
    throw new CommandError(EXIT.usage, message);
  }
  for (const model of models) {
    const downloaded = await install(machine, model, options);
    const row = describeModel(model);
    const facts = [sizeText(row.sizeBytes), ...(row.licence ? [`licence: ${row.licence}`] : [])].join(', ');
    const text = `${row.name} is ${downloaded ? 'now' : 'already'} installed in ${row.folder} (${facts}).\n`;
    // A download has shown the credit already, unless it was quiet.
    const credit = row.credit && (flags.quiet || !downloaded) ? `${row.credit}\n` : '';
    terminal.print(flags.json ? jsonLine({ ...row, downloaded }) : text + credit);
  }
}

export async function add(machine: Machine, name: string, source: string, flags: ChangeFlags): Promise<void> {
  const { library } = machine;
  const found = library.find(source);
  const { languages = found.languages, licence = found.licence } = flags;
  const model = { ...found, kind: await engineKindOf(found), languages, licence };
  const options = downloading(flags);
  const row = describeModel(
    await addModel(library, name, model, { install: () => install(machine, model, options) }),
  );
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
    if (model.build) text += ' A server will not download it unasked.';
    terminal.print(flags.json ? jsonLine({ name, deleted, kept }) : `${text}\n`);
  }
}
