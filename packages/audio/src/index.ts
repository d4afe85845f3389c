export { decodeFile, readPcm, type DecodeOptions } from './decode-file.js';
export { decodeStream } from './decode-stream.js';
export { encodeStream, ENCODINGS, type Encoding } from './encode-stream.js';
export { ChannelMixer } from './mix-down.js';
export { ffmpegPath } from './ffmpeg-path.js';
export {
  listMicrophones,
  openMicrophone,
  type MicrophoneInfo,
  type MicrophoneOptions,
} from './microphone.js';
export { saveTemporarily, type TemporaryFile } from './temporary-file.js';
export { receiveUpload, type Upload } from './upload.js';
export { encodeWav, isStreamFormat, parseWavHeader, type WavHeader } from './wav.js';
