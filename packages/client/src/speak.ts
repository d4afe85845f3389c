import { api, SaywireError, sentenceEventSchema, validate, type SpeakRequest } from '@saywire/protocol';
import { Resampler } from './microphone/resampler.js';
import { requestEvents, type Http } from './request.js';

const RATES_HZ = { least: 8000, most: 192_000 };

export interface SpeakOptions extends Omit<SpeakRequest, 'text'> {
  /** The default is the voice's own rate. */
  sampleRateHz?: number | undefined;
  signal?: AbortSignal | undefined;
}

export interface SpokenSentence {
  text: string;
  /** Mono, with the pause that follows the sentence. */
  pcm: Int16Array;
  sampleRateHz: number;
}

function decode(base64: string): Int16Array {
  const characters = atob(base64);
  const bytes = new Uint8Array(characters.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = characters.charCodeAt(at);
  return new Int16Array(bytes.buffer);
}

/** A sentence ends in a pause, so the few samples that the filter holds back are silence. */
const resample = (pcm: Int16Array, fromHz: number, toHz: number): Int16Array =>
  fromHz === toHz
    ? pcm
    : new Resampler(fromHz, toHz).push(Float32Array.from(pcm, (sample) => sample / 32_768));

export async function* speak(
  http: Http,
  text: string,
  { sampleRateHz: wantedHz, signal, ...options }: SpeakOptions,
): AsyncGenerator<SpokenSentence> {
  const { least, most } = RATES_HZ;
  if (wantedHz !== undefined && !(Number.isInteger(wantedHz) && wantedHz >= least && wantedHz <= most)) {
    throw new SaywireError('bad_message', `"sampleRateHz" must be a whole number from ${least} to ${most}.`);
  }
  for await (const event of requestEvents(http, api.speechOutput.speak, { ...options, text }, signal)) {
    if (event.type !== 'sentence') continue;
    const sentence = validate(sentenceEventSchema, event);
    const sampleRateHz = wantedHz ?? sentence.sampleRateHz;
    const pcm = resample(decode(sentence.audio), sentence.sampleRateHz, sampleRateHz);
    yield { text: sentence.text, pcm, sampleRateHz };
  }
}
