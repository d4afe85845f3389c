import { SaywireClient } from '@saywire/client';
import { launchSaywire, type LaunchedServer } from '@saywire/measure';
import { SaywireError } from '@saywire/protocol';
import { SAYWIRE_MAIN } from '@saywire/testkit/checkout';
import { CORPUS_FOLDER, hasCorpus, SPEAKER_MODELS_FOLDER } from '@saywire/testkit/corpus';
import { Command } from 'commander';
import { count, listOf, runCommand } from '../command-line.js';
import { verdictTable, type Verdict } from '../verdicts.js';
import { liveAccuracy, meetingErrors } from './accuracy.js';
import { clusteringCost, fileCost, liveCost } from './cost.js';

const CASES = ['meetings', 'live', 'live-cost', 'file-cost', 'clustering'] as const;
/** Labels depend on a model only for whether a line holds words, so accuracy is measured beside the quickest. */
const QUICK_MODEL = 'whisper-tiny';

interface Flags {
  cases: readonly (typeof CASES)[number][];
  minutes: number;
  model: string;
  speakerModels: string;
  server?: string;
}

async function run({ cases, minutes, model, speakerModels, server: url }: Flags): Promise<void> {
  if (!hasCorpus)
    throw new SaywireError('not_found', `There are no recordings in ${CORPUS_FOLDER}. Set SAYWIRE_CORPUS.`);
  async function withServer(
    name: string,
    work: (server: LaunchedServer) => Promise<Verdict[]>,
  ): Promise<Verdict[]> {
    const server = await launchSaywire(SAYWIRE_MAIN, [
      '--model',
      name,
      '--device',
      'cpu',
      '--speaker-models',
      speakerModels,
    ]);
    return work(server).finally(() => server.program.stop());
  }
  const withClient = (work: (client: SaywireClient) => Promise<Verdict[]>): Promise<Verdict[]> =>
    url
      ? work(new SaywireClient({ url, apiKey: process.env.SAYWIRE_API_KEY }))
      : withServer(QUICK_MODEL, (server) => work(new SaywireClient(server)));
  const measure = {
    meetings: () => withClient(meetingErrors),
    live: () => withClient((client) => liveAccuracy(client, minutes)),
    'live-cost': () => withServer(model, liveCost),
    'file-cost': () => withServer(QUICK_MODEL, fileCost),
    clustering: () => clusteringCost(speakerModels),
  };
  const verdicts: Verdict[] = [];
  for (const name of cases) verdicts.push(...(await measure[name]()));
  console.log(verdictTable(verdicts));
  if (verdicts.some(({ met }) => met === false)) process.exitCode = 1;
}

await runCommand(
  new Command('npm run speakers --')
    .description('Measures how right the speaker labels are, and what they cost.')
    .option('--cases <a,b>', 'what to measure', listOf(CASES), [...CASES])
    .option('--minutes <n>', 'the length of each live conversation', count, 10)
    .option('--model <name>', 'the model that the cost of live labels is compared with', 'whisper-base')
    .option('--speaker-models <folder>', 'the speaker models', SPEAKER_MODELS_FOLDER)
    .option('--server <url>', 'a running server, for the cases "meetings" and "live"')
    .action(run),
);
