import type { SaywireClient, TranscriptFormat } from '@saywire/client';
import { clockTime, JOB_LIMITS, JOB_STATES, type Job, type JobState } from '@saywire/protocol';
import {
  CommandError,
  EXIT,
  exitCodeFor,
  messageFor,
  nonEmpty,
  oneOf,
  printableLine,
  printTable,
  progress,
  terminal,
  watchInterruption,
  wholeNumber,
} from '@saywire/terminal';
import { connect } from '@saywire/terminal/account';
import type { Command } from 'commander';
import { withGateway, type ServerFlags } from '../account/gateway.js';
import { addCommonFlags, hexId, report, shownTime, subcommand } from '../account/output.js';
import { loadSettings } from '../settings/load-settings.js';
import { addRecognitionFlags, toStreamOptions, type SpeechFlags } from '../speech/flags.js';
import { addSpeakerChoiceFlags, toSpeakerOptions } from '../speech/speaker-flags.js';
import { toVoiceprints } from '../speech/voice-samples.js';
import { reportProgress } from '../transcribe/batch.js';
import { followJob } from '../transcribe/follow-job.js';
import { formatOption, standardOutputWriter } from '../transcribe/result-writer.js';

const WEBHOOK_SECRET = 'SAYWIRE_WEBHOOK_SECRET';

type SubmitFlags = ServerFlags & SpeechFlags & { key?: string; webhook?: string };

/** Jobs need a gateway that runs, and not only this machine's database. */
async function runningGateway(flags: ServerFlags): Promise<SaywireClient> {
  const { secret } = await loadSettings();
  return withGateway(flags, (client) => connect(client.url, secret('SAYWIRE_API_KEY')), { mustExist: true });
}

function printJobs(jobs: Job[]): void {
  const rows = jobs.map(({ id, name, state, progress: done, duration, createdAt, error, webhook }) => [
    ...[id, name, state, `${Math.floor(done * 100)}%`, duration === null ? '' : clockTime(duration)],
    ...[shownTime(createdAt), error?.code ?? (webhook ? `webhook ${webhook}` : '')],
  ]);
  printTable([['ID', 'FILE', 'STATE', 'DONE', 'LENGTH', 'SENT', 'NOTE'], ...rows]);
}

async function submit(files: string[], flags: SubmitFlags): Promise<void> {
  const { key, model, webhook: url } = flags;
  if (key && files.length > 1) throw new CommandError(EXIT.usage, '--key names one job. Give it one file.');
  const secret = (await loadSettings()).secret(WEBHOOK_SECRET);
  if (url && !secret)
    throw new CommandError(EXIT.usage, `--webhook needs a secret to sign with. Set ${WEBHOOK_SECRET}.`);
  // The format is chosen later, and subtitles need the words' times.
  const options = toStreamOptions(flags, { model, words: true, ...toSpeakerOptions(flags) });
  const client = await runningGateway(flags);
  const signal = watchInterruption();
  const voiceprints = await toVoiceprints(client, flags.voice, signal);
  const webhook = url && secret ? { url, secret } : undefined;
  for (const file of files) {
    try {
      const job = await client
        .jobs()
        .submit(file, { ...options, voiceprints, webhook, idempotencyKey: key, signal });
      report(flags, job, files.length > 1 ? `${job.id}  ${printableLine(file)}` : job.id);
    } catch (error) {
      if (exitCodeFor(error) !== EXIT.file) throw error;
      const message = messageFor(error);
      terminal.complain(message.startsWith(file) ? message : `${file}: ${message}`);
      process.exitCode = EXIT.file;
    }
  }
}

async function get(id: string, flags: ServerFlags & { format?: TranscriptFormat }): Promise<void> {
  const jobs = (await runningGateway(flags)).jobs();
  const { name } = await jobs.get(id);
  const { transcript, error } = await followJob(jobs, id, {
    signal: watchInterruption(),
    onProgress: (done, total) => void (done !== total && reportProgress(0, name, done, total)),
  }).finally(() => progress.finish(0));
  const write = standardOutputWriter([name], flags.json ? 'json' : (flags.format ?? 'text'));
  if (transcript) await write(0, { transcript, error });
  if (error) throw error;
  if (transcript?.speakerWarning) throw new CommandError(EXIT.file, transcript.speakerWarning);
}

export function define(jobs: Command): void {
  addCommonFlags(jobs.description('Have a running gateway transcribe recordings in the background.'));
  const forJob = (name: string, description: string): Command =>
    subcommand(jobs, name, description).argument('<id>', "the job's ID", hexId);

  subcommand(jobs, 'list', 'list your jobs, newest first')
    .option('--state <state>', JOB_STATES.join(', '), oneOf(JOB_STATES))
    .option('--limit <n>', 'how many to show (default: 50)', wholeNumber(1, JOB_LIMITS.pageJobs))
    .option('--before <next>', 'carry on from an earlier list', nonEmpty)
    .action(async (flags: ServerFlags & { state?: JobState; limit?: number; before?: string }) => {
      const { state, limit, before } = flags;
      const page = await (await runningGateway(flags)).jobs().list({ state, limit, before });
      report(flags, page, () => {
        if (page.jobs.length > 0) printJobs(page.jobs);
        else terminal.tell('No jobs. Add one with `saywire jobs submit FILE`.');
        if (page.next) terminal.tell(`There are more: add --before ${page.next}`);
      });
    });

  const submitting = subcommand(jobs, 'submit <file...>', "upload recordings, and print their jobs' IDs")
    .option(
      '--key <key>',
      'an idempotency key: the same file sent with it again gives the same job',
      nonEmpty,
    )
    .option('--webhook <url>', `call this address when a job ends, signed with ${WEBHOOK_SECRET}`, nonEmpty)
    .option('-m, --model <name>', "one of the server's models", nonEmpty);
  addSpeakerChoiceFlags(addRecognitionFlags(submitting)).action(submit);

  forJob('show', "show a job's state, and why it failed").action(async (id: string, flags: ServerFlags) => {
    const job = await (await runningGateway(flags)).jobs().get(id);
    report(flags, job, () => {
      printJobs([job]);
      if (job.error) terminal.print(`${printableLine(job.error.message)}\n`);
    });
  });
  forJob('get', 'wait for a job, and print its transcript')
    .addOption(formatOption().conflicts('json'))
    .action(get);
  forJob('cancel', 'stop a job, and keep its words so far').action(async (id: string, flags: ServerFlags) => {
    const job = await (await runningGateway(flags)).jobs().cancel(id);
    report(flags, job, job.state === 'cancelled' ? `Cancelled ${id}.` : `${id} had ${job.state} already.`);
  });
  forJob('retry', 'carry a failed job on from where it stopped').action(
    async (id: string, flags: ServerFlags) => {
      report(flags, await (await runningGateway(flags)).jobs().retry(id), `Queued ${id} again.`);
    },
  );
  forJob('remove', 'stop a job, and delete its audio and words').action(
    async (id: string, flags: ServerFlags) => {
      await (await runningGateway(flags)).jobs().remove(id);
      report(flags, { id }, `Deleted ${id}.`);
    },
  );
}
