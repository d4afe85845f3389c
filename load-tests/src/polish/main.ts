import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { ROOT } from '@saywire/testkit/checkout';
import { Command } from 'commander';
import { markdownTable } from 'markdown-table';
import { z } from 'zod';
import { note, runCommand } from '../command-line.js';
import { startRig } from './rig.js';

const FOLDER = join(ROOT, 'load-tests', 'polish-cases');

const outputSchema = z.union([
  z.string().transform((content) => ({ content, finish: 'stop' })),
  z.object({ content: z.string(), finish: z.string() }),
]);
const caseSchema = z.object({
  mode: z.string(),
  text: z.string(),
  good: z.array(outputSchema).default([]),
  bad: z.array(outputSchema).default([]),
});
const replySchema = z.object({
  choices: z.tuple([z.object({ message: z.object({ content: z.string() }), finish_reason: z.string() })]),
});

const readCases = (path: string): z.infer<typeof caseSchema>[] =>
  readFileSync(path, 'utf8')
    .split('\n')
    .filter((line) => line.trim())
    .map((line) => caseSchema.parse(JSON.parse(line)));

/** Gives the gateway each labelled output as its LLM's reply, and counts the ones that it uses. */
async function score(paths: string[]): Promise<void> {
  let reply = '';
  const { client, close } = await startRig(async () => reply);
  const rows = [['Outputs', 'Good ones passed', 'Bad ones passed']];
  try {
    for (const path of paths) {
      const counts = { good: { passed: 0, all: 0 }, bad: { passed: 0, all: 0 } };
      for (const { mode, text, ...outputs } of readCases(path)) {
        for (const label of ['good', 'bad'] as const) {
          for (const { content, finish } of outputs[label]) {
            reply = JSON.stringify({ choices: [{ message: { content }, finish_reason: finish }] });
            const { fallback } = await client.polish({ mode, text });
            counts[label].all++;
            if (!fallback) counts[label].passed++;
            if (!fallback === (label === 'bad'))
              note(
                `${label}, ${fallback?.reason ?? 'passed'} (${mode}): ${text} -> ${JSON.stringify(content)}`,
              );
          }
        }
      }
      rows.push([
        basename(path, '.jsonl'),
        ...Object.values(counts).map(({ passed, all }) => `${passed} of ${all}`),
      ]);
    }
  } finally {
    await close();
  }
  console.log(markdownTable(rows));
}

/** Prints what a real model makes of the gateway's own prompts. Move each output to `good` or `bad`, then score them. */
async function record(url: string, model: string): Promise<void> {
  const outputs: z.infer<typeof outputSchema>[] = [];
  const { client, close } = await startRig(async (body) => {
    const request = { method: 'POST', headers: { 'content-type': 'application/json' }, body };
    const reply = await (await fetch(`${url.replace(/\/$/, '')}/chat/completions`, request)).text();
    const [choice] = replySchema.parse(JSON.parse(reply)).choices;
    outputs.push({ content: choice.message.content, finish: choice.finish_reason });
    return reply;
  }, model);
  try {
    for (const { mode, text } of readCases(join(FOLDER, 'written.jsonl'))) {
      await client.polish({ mode, text });
      console.log(JSON.stringify({ mode, text, unlabelled: outputs.splice(0) }));
    }
  } finally {
    await close();
  }
}

await runCommand(
  new Command('polish-guards')
    .description('Counts the good and the bad LLM outputs that the polish guards pass.')
    .argument('[file...]', 'labelled outputs (default: those in load-tests/polish-cases)')
    .option(
      '--record <url>',
      'instead, collect the outputs of a chat-completions endpoint, such as http://127.0.0.1:8000/v1',
    )
    .option('--model <name>', 'the model to ask there', 'default')
    .action((files: string[], options: { record?: string; model: string }) =>
      options.record
        ? record(options.record, options.model)
        : score(files.length > 0 ? files : readdirSync(FOLDER).map((name) => join(FOLDER, name))),
    ),
);
