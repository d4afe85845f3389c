import type { CorpusClip } from '@saywire/testkit/corpus';
import { cutRecording, readRecordings, type Recording } from '../recordings.js';

export const SETS = [
  'librispeech-clean',
  'librispeech-other',
  'multilingual',
  'short',
  'nonspeech',
  'nonspeech-hotwords',
  'cut',
] as const;
export type SetName = (typeof SETS)[number];

/** What a team might keep in its dictionary. None of it is said in any recording. */
export const HOTWORDS = [
  'Saywire',
  'Kubernetes',
  'PostgreSQL',
  'Grafana',
  'Okonkwo',
  'Siobhan',
  'pull request',
];

const MAX_CUT_SECONDS = 8;

export async function readSet(set: SetName, every: number): Promise<Recording[]> {
  const thin = (clips: CorpusClip[]): CorpusClip[] => clips.filter((_, index) => index % every === 0);
  if (set === 'nonspeech-hotwords') {
    return (await readRecordings('nonspeech', thin)).map((recording) => ({ ...recording, set }));
  }
  if (set !== 'cut') return readRecordings(set, thin);
  const takes = await readRecordings('librispeech-clean', (clips) =>
    thin(clips.filter(({ seconds }) => seconds <= MAX_CUT_SECONDS)),
  );
  return takes.map(cutRecording);
}
