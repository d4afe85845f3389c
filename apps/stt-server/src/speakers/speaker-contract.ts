import type { SpeakerTurn, Voiceprint } from '@saywire/protocol';
import type { AnalysedWindow, SpeakerModelInfo, TurnOptions } from '@saywire/speakers';

/** What the speaker child can be asked. Every call stands alone, so any child can do it or redo it. */
export interface SpeakerMethods {
  embed(pcm: Int16Array): Promise<Float32Array>;
  segment(pcm: Int16Array): Promise<Uint8Array>;
  analyseWindow(pcm: Int16Array): Promise<AnalysedWindow>;
  findTurns(input: TurnOptions & { windows: AnalysedWindow[] }): Promise<SpeakerTurn[]>;
  makeVoiceprint(pcm: Int16Array): Promise<Voiceprint>;
}

export interface SpeakerContract {
  setup: { folder: string };
  info: SpeakerModelInfo;
  request: { method: keyof SpeakerMethods; input: unknown };
  reply: unknown;
  notice: never;
}
