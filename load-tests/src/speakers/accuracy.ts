import { readFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { formatTranscript, type Line, type SaywireClient } from '@saywire/client';
import {
  diarizationErrorRate,
  parseRttm,
  speakerErrors,
  type SpeakerErrors,
  type Turn,
} from '@saywire/measure';
import { SAMPLE_RATE_HZ } from '@saywire/protocol';
import { corpus } from '@saywire/testkit/corpus';
import { note } from '../command-line.js';
import type { Verdict } from '../verdicts.js';
import { conversationOf } from './material.js';

const COLLAR_SECONDS = 0.25;
const MAX_DER_PERCENT = 22;
const MIN_RIGHT_PERCENT = 95;

export async function meetingErrors(client: SaywireClient): Promise<Verdict[]> {
  const all: SpeakerErrors[] = [];
  for (const { file, path, rttm } of corpus('meetings')) {
    const truth = parseRttm(await readFile(join(dirname(path), String(rttm)), 'utf8'));
    const transcript = await client.transcribe(path, { language: 'en', speakers: true });
    all.push(speakerErrors(truth, parseRttm(formatTranscript(transcript, 'rttm')), COLLAR_SECONDS));
    note(`${file}: DER ${diarizationErrorRate(all.slice(-1)).toFixed(1)}%`);
  }
  const total = (kind: keyof SpeakerErrors): number => all.reduce((sum, errors) => sum + errors[kind], 0);
  const share = (kind: keyof SpeakerErrors): string => ((100 * total(kind)) / total('speech')).toFixed(1);
  const rate = diarizationErrorRate(all);
  const parts = `missed ${share('missed')}, false alarm ${share('falseAlarm')}, confused ${share('confused')}`;
  const measured = `${rate.toFixed(1)}% (${parts})`;
  return [
    { name: 'Meetings, DER', target: `at most ${MAX_DER_PERCENT}%`, measured, met: rate <= MAX_DER_PERCENT },
  ];
}

const toTurns = (lines: Line[]): Turn[] =>
  lines.flatMap(({ start, duration, speaker }) =>
    speaker ? { start, end: start + duration, speaker: speaker.id } : [],
  );

/** Scores the labels that lines had when they completed, before any revision. Unlabelled speech counts as wrong. */
export async function liveAccuracy(client: SaywireClient, minutes: number): Promise<Verdict[]> {
  const verdicts: Verdict[] = [];
  let firstReader = 0;
  for (const people of [1, 2, 4, 6]) {
    const { pcm, turns } = await conversationOf(people, minutes * 60, firstReader);
    firstReader += people;
    const lines: Line[] = [];
    const stream = client.stream({ language: 'en', partials: false });
    stream.addListener({ onLineCompleted: (line) => lines.push(line) });
    for (let at = 0; at < pcm.length; at += SAMPLE_RATE_HZ)
      await stream.write(pcm.subarray(at, at + SAMPLE_RATE_HZ));
    await stream.stop();

    const { speech, missed, confused } = speakerErrors(turns, toTurns(lines));
    const right = 100 * (1 - (missed + confused) / speech);
    const found = new Set(toTurns(lines).map(({ speaker }) => speaker)).size;
    verdicts.push({
      name: `Live, ${people} speaking for ${minutes} min`,
      target: `at least ${MIN_RIGHT_PERCENT}% right, ${people} found`,
      measured: `${right.toFixed(1)}% right, ${found} found`,
      met: right >= MIN_RIGHT_PERCENT && found === people,
    });
    note(`${verdicts.at(-1)!.name}: ${verdicts.at(-1)!.measured}`);
  }
  return verdicts;
}
