import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { readPcm } from '@saywire/audio';
import { connectControl } from '@saywire/desktop-client';
import { describeMachine, launchSaywire, percentile, Program, treeUse, type TreeUse } from '@saywire/measure';
import { secondsToSamples } from '@saywire/protocol';
import { SAMPLE_PATH, SAYWIRE_MAIN } from '@saywire/testkit/checkout';
import { Command } from 'commander';
import { count, note, runCommand } from '../command-line.js';
import { verdictTable, type Verdict } from '../verdicts.js';
import { countedText, startCountingServer } from './counting-server.js';
import { openDesk } from './desk.js';
import { timeTake, type TimedTake } from './take.js';

/** The sample's first sentence. */
const SPOKEN_SECONDS = 1.5;
/** Just longer than a tap. */
const SHORT_HOLD_MS = 240;
/** For the clipboard to be put back. */
const SETTLE_MS = 2000;
const MEMORY_SAMPLES = 10;
const MOST_GROWTH_PERCENT = 10;

interface Flags {
  model: string;
  spoken: number;
  takes: number;
  idleSeconds: number;
}

function waitVerdict(name: string, waitsMs: number[], mostMs?: number): Verdict {
  const target = mostMs ? `median ${mostMs} ms` : '-';
  if (waitsMs.length === 0) return { name, target, measured: 'no text arrived', met: false };
  const [median, p95] = [0.5, 0.95].map((share) => Math.round(percentile(waitsMs, share))) as [
    number,
    number,
  ];
  return { name, target, measured: `${median} ms, p95 ${p95} ms`, met: median <= (mostMs ?? Infinity) };
}

async function measure({ model, spoken, takes, idleSeconds }: Flags): Promise<Verdict[]> {
  const [desk, server, sample] = await Promise.all([
    openDesk(),
    launchSaywire(SAYWIRE_MAIN, ['--model', model]),
    readPcm(SAMPLE_PATH),
  ]);
  // In the file and not as a flag, so that it can be changed later.
  await writeFile(join(desk.env.SAYWIRE_HOME!, 'desktop.toml'), `[server]\nurl = "${server.url}"\n`);
  const client = new Program('The client', [process.execPath, SAYWIRE_MAIN, 'dictate'], desk.env);
  await client.until(async () => client.output.includes('Ready.'));
  const control = connectControl(desk.env);
  const events = await control.events();

  const speech: TimedTake[] = [];
  while (speech.length < spoken) {
    speech.push(
      await timeTake(desk, events, () =>
        desk.microphone.say(sample.subarray(0, secondsToSamples(SPOKEN_SECONDS))),
      ),
    );
    note(
      JSON.stringify(speech.at(-1), (_, value: unknown) =>
        typeof value === 'number' ? Math.round(value) : value,
      ),
    );
  }
  await control.changeSettings([{ path: ['server', 'url'], value: await startCountingServer() }]);
  await Promise.all([server.program.stop(), sleep(SETTLE_MS)]);
  const rested = await treeUse(client.pid);
  await sleep(idleSeconds * 1000);
  const idle = await treeUse(client.pid);
  const idlePercent = ((idle.cpuSeconds - rested.cpuSeconds) / idleSeconds) * 100;

  desk.terminal.text = '';
  const short: TimedTake[] = [];
  const memory: TreeUse[] = [];
  while (short.length < takes) {
    short.push(
      await timeTake(desk, events, (downMs) =>
        sleep(Math.max(0, downMs + SHORT_HOLD_MS - performance.now())),
      ),
    );
    if (short.length % Math.ceil(takes / MEMORY_SAMPLES) !== 0 && short.length < takes) continue;
    memory.push(await treeUse(client.pid));
    note(
      `${short.length} takes: PSS ${Math.round(memory.at(-1)!.pssMb!)} MB, RSS ${Math.round(memory.at(-1)!.rssMb)} MB`,
    );
  }
  await client.stop();

  const arrived = (timed: TimedTake[]): TimedTake[] => timed.filter(({ textMs }) => textMs !== null);
  const isExact = desk.terminal.text === short.map((_, index) => countedText(index + 1)).join('');
  const highest = [idle, ...memory].toSorted((a, b) => b.pssMb! - a.pssMb!)[0]!;
  // The first fifth is left out: the heap is still finding its size.
  const [early, last] = [memory[Math.min(1, memory.length - 1)]!.pssMb!, memory.at(-1)!.pssMb!];
  const megabytes = ({ pssMb, rssMb }: TreeUse): string =>
    `${Math.round(pssMb!)} MB (RSS ${Math.round(rssMb)} MB)`;
  return [
    waitVerdict(
      'Key down to capture',
      speech.map(({ captureMs }) => captureMs),
      100,
    ),
    waitVerdict(
      "The server's release to text",
      arrived(speech).map(({ serverMs }) => serverMs!),
    ),
    waitVerdict(
      'Release to text in the app',
      arrived(speech).map(({ textMs }) => textMs!),
    ),
    waitVerdict(
      'The difference, take by take',
      arrived(speech).map(({ textMs, serverMs }) => textMs! - serverMs!),
      100,
    ),
    { name: 'Idle CPU', target: 'under 1%', measured: `${idlePercent.toFixed(2)}%`, met: idlePercent < 1 },
    { name: 'Memory when idle', target: '150 MB', measured: megabytes(idle), met: idle.pssMb! <= 150 },
    {
      name: 'Memory at its highest',
      target: '150 MB',
      measured: megabytes(highest),
      met: highest.pssMb! <= 150,
    },
    {
      name: 'Takes that arrived once and in order',
      target: 'all',
      measured: `${arrived(speech).length} of ${spoken} spoken, ${arrived(short).length} of ${takes} short`,
      met: isExact && arrived(speech).length === spoken,
    },
    {
      name: 'Memory after a fifth of them, and after all',
      target: `at most ${MOST_GROWTH_PERCENT}% more`,
      measured: `${Math.round(early)} MB, ${Math.round(last)} MB`,
      met: last <= early * (1 + MOST_GROWTH_PERCENT / 100),
    },
    waitVerdict(
      'Short takes: key down to capture',
      short.map(({ captureMs }) => captureMs),
      100,
    ),
    waitVerdict(
      'Short takes: release to text in the app',
      arrived(short).map(({ textMs }) => textMs!),
      100,
    ),
  ];
}

await runCommand(
  new Command('npm run desktop-benchmark --')
    .description('Measure saywire dictate on a private X server and PulseAudio.')
    .option('--model <name>', "the server's model", 'whisper-tiny')
    .option('--spoken <count>', 'takes of speech, to the real server', count, 12)
    .option('--takes <count>', 'short takes in a row, to a server that only counts them', count, 500)
    .option('--idle-seconds <count>', 'how long idle CPU is watched', count, 15)
    .action(async (flags: Flags) => {
      const verdicts = await measure(flags);
      console.log(`${describeMachine()}\n\n${verdictTable(verdicts)}`);
      process.exit(0);
    }),
);
