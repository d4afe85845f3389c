import type { MicrophoneSettings } from '../capture/settings.js';
import type { DictationSettings } from '../dictation/settings.js';
import type { AssistantSettings } from './assistant/settings.js';
import type { HandsFreeSettings } from './hands-free/settings.js';

/** The sections of desktop.toml that voice control reads. */
export interface VoiceControlSettings {
  microphone: MicrophoneSettings;
  dictation: DictationSettings;
  handsFree: HandsFreeSettings;
  assistant: AssistantSettings;
}
