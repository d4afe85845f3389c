import { DEFAULT_VOICE, inspectModel, modelCalled, type KnownModel } from '@saywire/hub';
import { SaywireError, type SentenceAudio, type SentenceRequest, type SpeechVoice } from '@saywire/protocol';
import type { ChildMonitoring } from '../metrics/metrics.js';
import type { SttServerOptions } from '../settings.js';
import { turnedOff, type ModelDownloads } from './model-downloads.js';
import { OnDemandChild } from './on-demand-child.js';

export interface SynthesisContract {
  setup: undefined;
  info: undefined;
  request: { folder: string; text: string; speed: number };
  reply: Omit<SentenceAudio, 'voice'>;
  notice: never;
}

/** Speech output. A client chooses among the installed voices, and can make the server download only its default. */
export class Synthesiser {
  private readonly child: OnDemandChild<SynthesisContract>;

  constructor(
    private readonly settings: Pick<SttServerOptions, 'speechOutput' | 'speechVoice'>,
    private readonly models: ModelDownloads,
    monitoring: ChildMonitoring,
  ) {
    this.child = new OnDemandChild('synthesis', 'text-services/synthesis-child', undefined, monitoring);
  }

  get pid(): number | undefined {
    return this.child.pid;
  }

  voices(): SpeechVoice[] {
    return this.offered().map(({ name, languages }, at) => ({
      name,
      languages: [...languages],
      default: at === 0,
    }));
  }

  async speak({ text, voice: name, speed }: SentenceRequest, signal: AbortSignal): Promise<SentenceAudio> {
    const voice = name === undefined ? this.defaultVoice() : this.find(name);
    await this.models.install(voice);
    return { voice: voice.name, ...(await this.child.call({ folder: voice.folder, text, speed }, signal)) };
  }

  close(): Promise<void> {
    return this.child.close();
  }

  private defaultVoice(): KnownModel {
    const { speechOutput, speechVoice = DEFAULT_VOICE } = this.settings;
    if (!speechOutput) throw turnedOff('speech output', 'speechOutput');
    const voice = this.models.library.find(speechVoice);
    if (voice.kind === 'piper' || voice.origin === 'folder') return voice;
    const message = `${voice.name} is not a voice. Set engine.speechVoice to one such as ${DEFAULT_VOICE}.`;
    throw new SaywireError('bad_settings', message);
  }

  private offered(): KnownModel[] {
    const first = this.defaultVoice();
    const others = this.models.library
      .list()
      .filter(({ kind, folder }) => kind === 'piper' && folder !== first.folder)
      .filter((voice) => inspectModel(voice).state === 'installed');
    return [first, ...others];
  }

  private find(name: string): KnownModel {
    const offered = this.offered();
    const voice = modelCalled(name, offered);
    if (voice) return voice;
    const names = offered.map((each) => each.name).join(', ');
    const advice = `Use one of: ${names}. An admin can add more with "saywire models pull".`;
    throw new SaywireError('not_found', `Bad "voice": this server has no such voice. ${advice}`);
  }
}
