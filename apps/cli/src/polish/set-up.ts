import { createInterface } from 'node:readline/promises';
import { CommandError, EXIT, printableLine, terminal } from '@saywire/terminal';
import { reload } from '../settings/change.js';
import { openSettings } from '../settings/load-settings.js';
import { findOllamaModels, ollamaRoot } from './ollama.js';

export interface SetUpFlags {
  url?: string;
  model?: string;
  yes?: boolean;
}

async function agrees(question: string): Promise<boolean> {
  const lines = createInterface({ input: process.stdin, output: process.stderr });
  const ended = new Promise<string>((resolve) => lines.once('close', () => resolve('no')));
  const answer = await Promise.race([
    lines.question(`${printableLine(question)} [Y/n] `).catch(() => 'no'),
    ended,
  ]);
  lines.close();
  return /^(?:y|yes|)$/i.test(answer.trim());
}

/** Finds an Ollama, and offers to make it the gateway's polish endpoint. */
export async function setUpOllama(flags: SetUpFlags): Promise<void> {
  const root = ollamaRoot(flags.url ?? (process.env.OLLAMA_HOST?.trim() || undefined));
  const models = await findOllamaModels(root);
  if (!models) {
    throw new CommandError(
      EXIT.server,
      `No Ollama answers at ${root}. Start it, give --url, or set up another LLM under [polish.endpoints].`,
    );
  }
  const model = flags.model
    ? models.find((name) => name === flags.model || name === `${flags.model}:latest`)
    : models[0];
  if (!model) {
    const wanted = flags.model ?? 'qwen2.5:3b';
    throw new CommandError(
      EXIT.server,
      `The Ollama at ${root} has no ${flags.model ?? 'chat model'}. Run "ollama pull ${wanted}" first.`,
    );
  }
  terminal.tell(printableLine(`Found Ollama at ${root}, with ${models.join(', ')}.`));
  if (!flags.yes && !(await agrees(`Polish with ${model}?`))) {
    return terminal.tell('\nNothing was changed. --yes accepts without asking, and --model picks another.');
  }
  const files = openSettings();
  const endpoint = Object.entries({ service: 'ollama', url: `${root}/v1`, model });
  await files.file.edit(() =>
    endpoint.map(([key, value]) => ({ path: ['polish', 'endpoints', 'ollama', key], value })),
  );
  terminal.tell(`Saved in ${files.file.path}. Restart "saywire serve" if it is running.`);
  await reload(files);
}
