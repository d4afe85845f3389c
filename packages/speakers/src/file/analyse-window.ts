import { samplesToSeconds, secondsToSamples } from '@saywire/protocol';
import type { SpeakerModelInfo, VoiceModels } from '../models/voice-models.js';
import { clip, firstOf, gather, samplesIn, type Span } from '../spans.js';
import type { Voice } from '../voice.js';

/** Each moment is heard in four windows. More of them cost in proportion, and add little. */
export const WINDOWS_PER_MOMENT = 4;
/** With less speech of their own than this, a speaker is embedded together with whoever talks over them. */
const MIN_ALONE_SAMPLES = secondsToSamples(0.5);
const MIN_EMBEDDED_SAMPLES = secondsToSamples(0.2);
/**
 * The segmentation model often runs two alike voices together, and one embedding of both would hide that. So
 * each of its speakers is embedded in pieces of about this length, which end at a pause where there is one.
 */
const PIECE_SAMPLES = secondsToSamples(2.2);
const MIN_PIECE_SAMPLES = secondsToSamples(1);

/** A piece of one speaker's speech in a window. */
export interface VoicePiece extends Voice {
  bit: number;
  /** The speaker's frames before this one, and after their previous piece, are this piece's. */
  endFrame: number;
  /** The voice was taken from speech that nobody overlaps. */
  alone: boolean;
}

export interface AnalysedWindow {
  /** Who speaks in each frame, as bits. */
  frames: Uint8Array;
  /** Each speaker's are in order of time. */
  pieces: VoicePiece[];
}

/** Windows start a whole number of frames apart, so that their frames line up. */
export const stepFrames = ({ windowSamples, frameSamples }: SpeakerModelInfo): number =>
  Math.round(windowSamples / WINDOWS_PER_MOMENT / frameSamples);

export const stepSamples = (info: SpeakerModelInfo): number => stepFrames(info) * info.frameSamples;

function spansWhere(frames: Uint8Array, info: SpeakerModelInfo, test: (bits: number) => boolean): Span[] {
  const spans: [number, number][] = [];
  frames.forEach((bits, frame) => {
    if (!test(bits)) return;
    const from = info.frameOffset + frame * info.frameSamples;
    if (spans.at(-1)?.[1] === from) spans.at(-1)![1] += info.frameSamples;
    else spans.push([from, from + info.frameSamples]);
  });
  return spans;
}

function cutIntoPieces(spans: Span[]): Span[][] {
  const total = samplesIn(spans);
  const count = Math.round(total / PIECE_SAMPLES);
  if (count < 2) return [spans];
  const even = firstOf(spans, Math.round(total / count)).at(-1)![1];
  const leavesEnough = (at: number): boolean =>
    Math.min(samplesIn(clip(spans, 0, at)), samplesIn(clip(spans, at))) >= MIN_PIECE_SAMPLES;
  const [at = even] = spans
    .map(([, to]) => to)
    .filter((to) => leavesEnough(to) && Math.abs(to - even) <= MIN_PIECE_SAMPLES)
    .sort((a, b) => Math.abs(a - even) - Math.abs(b - even));
  return [clip(spans, 0, at), ...cutIntoPieces(clip(spans, at))];
}

/** Segments one window, and embeds each speaker in it. The last window of a recording may be short. */
export async function analyseWindow(models: VoiceModels, audio: Int16Array): Promise<AnalysedWindow> {
  const { info } = models;
  const pcm = new Int16Array(info.windowSamples);
  pcm.set(audio);
  const frames = (await models.segment(pcm)).fill(0, Math.ceil(audio.length / info.frameSamples));
  const present = frames.reduce((all, bits) => all | bits, 0);
  const pieces: VoicePiece[] = [];
  for (let bit = 1; bit <= present; bit <<= 1) {
    const own = spansWhere(frames, info, (bits) => bits === bit);
    const alone = samplesIn(own) >= MIN_ALONE_SAMPLES;
    const spans = alone ? own : spansWhere(frames, info, (bits) => (bits & bit) !== 0);
    if (samplesIn(spans) < MIN_EMBEDDED_SAMPLES) continue;
    for (const piece of cutIntoPieces(spans)) {
      const vector = await models.embed(gather(piece, (from, to) => pcm.subarray(from, to)));
      const endFrame = Math.round((piece.at(-1)![1] - info.frameOffset) / info.frameSamples);
      pieces.push({ bit, endFrame, alone, vector, seconds: samplesToSeconds(samplesIn(piece)) });
    }
    pieces.at(-1)!.endFrame = frames.length;
  }
  return { frames, pieces };
}
