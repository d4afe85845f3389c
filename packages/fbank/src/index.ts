export {
  fbank,
  FBANK_SHIFT_SAMPLES,
  FBANK_WINDOW_SAMPLES,
  type FbankOptions,
  type Features,
} from './fbank.js';
