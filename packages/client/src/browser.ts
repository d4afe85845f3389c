import { BaseClient, type ClientOptions } from './base-client.js';
import { openBrowserSocket } from './stream/browser-socket.js';

export * from './common.js';
export { audioLevel } from './microphone/level.js';
export { openMicrophone, type Microphone, type MicrophoneOptions } from './microphone/microphone.js';
export { wavBlob } from './microphone/wav-blob.js';

export class SaywireClient extends BaseClient {
  constructor(options: ClientOptions) {
    super(options, openBrowserSocket);
  }
}
