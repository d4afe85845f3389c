import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { ROOT } from '@saywire/testkit/checkout';
import { Command } from 'commander';
import { markdownTable } from 'markdown-table';
import { z } from 'zod';
import { runCommand } from '../command-line.js';
import { readCases, type Output } from './cases.js';
import { startRig } from './rig.js';
import { LABEL_COLUMNS, scoreLabels, scoreTakes, TAKE_COLUMNS, type Replay } from './score.js';

const FOLDER = join(ROOT, 'load-tests', 'polish-cases');

const replySchema = z.object({
  choices: z.tuple([z.object({ message: z.object({ content: z.string() }), finish_reason: z.string() })]),
});

/** Gives the gateway each recorded output as its LLM's reply, and scores what it makes of them. */
async function score(paths: string[]): Promise<void> {
  let reply = '';
  const { client, close } = await startRig(async () => reply);
  const replay: Replay = (
    { mode, text, language, context },
    { content, finish } = { content: '', finish: 'stop' },
  ) => {
    reply = JSON.stringify({ choices: [{ message: { content }, finish_reason: finish }] });
    return client.polish({ mode, text, language, context });
  };
  const [labelled, takes] = [[LABEL_COLUMNS], [TAKE_COLUMNS]];
  try {
    for (const path of paths) {
      const [name, cases] = [basename(path, '.jsonl'), readCases(path)];
      if (cases.every(({ written }) => written !== undefined))
        takes.push([name, ...(await scoreTakes(cases, replay))]);
      else labelled.push([name, ...(await scoreLabels(cases, replay))]);
    }
  } finally {
    await close();
  }
  console.log([labelled, takes].flatMap((rows) => (rows.length > 1 ? markdownTable(rows) : [])).join('\n\n'));
}

/**
 * Prints the cases with what a real model makes of the gateway's own prompts. Those with `written` are then ready to
 * score. In the others, move each output to `good` or `bad` first.
 */
async function record(paths: string[], url: string, model: string): Promise<void> {
  const outputs: Output[] = [];
  const { client, close } = await startRig(async (body) => {
    const request = { method: 'POST', headers: { 'content-type': 'application/json' }, body };
    const reply = await (await fetch(`${url.replace(/\/$/, '')}/chat/completions`, request)).text();
    const [choice] = replySchema.parse(JSON.parse(reply)).choices;
    outputs.push({ content: choice.message.content, finish: choice.finish_reason });
    return reply;
  }, model);
  try {
    for (const { mode, text, language, context, written } of paths.flatMap(readCases)) {
      const request = { mode, text, language, context };
      await client.polish(request);
      const made = outputs.splice(0);
      const results = written === undefined ? { unlabelled: made } : { written, output: made.at(-1) };
      console.log(JSON.stringify({ ...request, ...results }));
    }
  } finally {
    await close();
  }
}

await runCommand(
  new Command('polish-guards')
    .description(
      'Counts the good and the bad LLM outputs that the polish guards pass, and scores polish against the rules alone.',
    )
    .argument('[file...]', 'cases with their outputs (default: those in load-tests/polish-cases)')
    .option(
      '--record <url>',
      'instead, collect the outputs of a chat-completions endpoint, such as http://127.0.0.1:8000/v1',
    )
    .option('--model <name>', 'the model to ask there', 'default')
    .action((files: string[], options: { record?: string; model: string }) => {
      const usual = options.record ? ['written.jsonl'] : readdirSync(FOLDER);
      const paths = files.length > 0 ? files : usual.map((name) => join(FOLDER, name));
      return options.record ? record(paths, options.record, options.model) : score(paths);
    }),
);
