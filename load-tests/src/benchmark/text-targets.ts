import { formatNumber, totalErrors, wordErrors } from '@saywire/measure';
import { HAS_HAN } from '@saywire/protocol';
import { MODES, type Heard, type Mode } from '../hear.js';
import { ifNoneLost, type Finding, type TargetRow } from '../verdicts.js';
import type { Cells, PauseTexts } from './results.js';
import { breaksAfter, innerBreaks } from './sentence-breaks.js';
import { SPEECH_SET_NAMES, SPEECH_SETS, werOf } from './text-cases.js';

export const WER_MARGIN_POINTS = 0.5;

/** What whisper-base scored when it was the default. */
const WHISPER_BASE = { wrongDigits: 12 / 30, noisesWithText: 1 / 19 };

const MODE_NAMES: Record<Mode, string> = { streamed: 'streamed', file: 'from files' };

const finding = (clips: readonly Heard[], measured: string, met: boolean): Finding =>
  ifNoneLost(clips.filter(({ error }) => error).length, { measured, met });

const formatWer = (clips: readonly Heard[]): string => `${formatNumber(werOf(clips), 2)}%`;

/** Parakeet cannot write Chinese, so such text came from Whisper. */
function inChinese(clips: readonly Heard[]): Finding {
  const { length } = clips.filter(({ hypothesis }) => HAS_HAN.test(hypothesis));
  return finding(
    clips,
    `${length} of ${clips.length}, with ${formatWer(clips)} of characters wrong`,
    length === clips.length,
  );
}

export const werRows = ({ streamed, files }: Cells): TargetRow[] =>
  SPEECH_SET_NAMES.flatMap((set) =>
    MODES.map((mode): TargetRow => {
      const clips = (mode === 'file' ? files : streamed)?.[set];
      const name = `${set}, ${MODE_NAMES[mode]}`;
      const plan = SPEECH_SETS[set];
      if (!('prototypeWer' in plan))
        return [name, 'every clip is written in Chinese', clips && inChinese(clips)];
      const limit = plan.prototypeWer + WER_MARGIN_POINTS;
      return [
        name,
        `WER at most ${formatNumber(limit, 1)}%`,
        clips && finding(clips, `${formatWer(clips)} on ${clips.length} clips`, werOf(clips)! <= limit),
      ];
    }),
  );

function fewNewBreaks({ plain, paused }: PauseTexts): Finding {
  const broken = paused.filter(
    ({ hypothesis }, index) => innerBreaks(hypothesis) > innerBreaks(plain[index]!.hypothesis),
  );
  return finding(
    [...plain, ...paused],
    `${broken.length} of ${paused.length}`,
    15 * broken.length <= paused.length,
  );
}

const keptWords = ({ plain, paused }: PauseTexts): Finding =>
  finding(
    [...plain, ...paused],
    `${formatWer(paused)} against ${formatWer(plain)}`,
    werOf(paused)! - werOf(plain)! <= WER_MARGIN_POINTS,
  );

function keptStops({ joined }: PauseTexts): Finding {
  const kept = joined.filter(({ opening, reference, hypothesis }) =>
    breaksAfter(opening, reference, hypothesis),
  );
  return finding(joined, `${kept.length} of ${joined.length}`, 10 * kept.length >= 9 * joined.length);
}

/** `suffix` tells one engine's rows from another's. */
export const pauseRows = (suffix: string, pauses: Cells['pauses']): TargetRow[] =>
  MODES.flatMap((mode): TargetRow[] => {
    const texts = pauses?.[mode];
    const where = `${suffix}, ${MODE_NAMES[mode]}`;
    return [
      [`A pause in a clause${where}`, 'a new break in at most 1 take of 15', texts && fewNewBreaks(texts)],
      [
        `A pause in a clause${where}`,
        `WER within ${WER_MARGIN_POINTS} of that without`,
        texts && keptWords(texts),
      ],
      [`A pause between sentences${where}`, 'the full stop stays 9 times in 10', texts && keptStops(texts)],
    ];
  });

function heardDigits(clips: readonly Heard[]): Finding {
  const { errors } = totalErrors(clips.map(({ reference, hypothesis }) => wordErrors(reference, hypothesis)));
  const empty = clips.filter(({ hypothesis }) => !/[\p{L}\p{N}]/u.test(hypothesis)).length;
  const met = errors / clips.length <= WHISPER_BASE.wrongDigits && empty === 0;
  return finding(clips, `${errors} of ${clips.length} wrong, ${empty} empty`, met);
}

function ignoredNoises(clips: readonly Heard[]): Finding {
  const written = clips.filter(({ hypothesis }) => hypothesis).length;
  const measured = `${clips.length - written} of ${clips.length} empty`;
  return finding(clips, measured, written / clips.length <= WHISPER_BASE.noisesWithText);
}

export const shortRows = (short: Cells['short']): TargetRow[] =>
  MODES.flatMap((mode): TargetRow[] => [
    [
      `short, ${MODE_NAMES[mode]}`,
      'at most 12 of 30 wrong, and none empty',
      short && heardDigits(short[mode].digits),
    ],
    [`nonspeech, ${MODE_NAMES[mode]}`, 'at least 18 of 19 empty', short && ignoredNoises(short[mode].noises)],
  ]);
