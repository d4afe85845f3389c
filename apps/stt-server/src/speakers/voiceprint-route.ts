import { decodeFile, receiveUpload } from '@saywire/audio';
import { BYTES_PER_SAMPLE, LIMITS } from '@saywire/protocol';
import { VOICE_SAMPLE_SAMPLES } from '@saywire/speakers';
import { overloaded } from '../scheduling/admission.js';
import type { SpeakerService } from './speaker-service.js';

const MAX_SAMPLES_AT_ONCE = 16;

async function readSample(request: Request): Promise<Int16Array> {
  const upload = await receiveUpload(request, { maxBytes: LIMITS.voiceSampleBytes });
  try {
    const bytes = new Uint8Array(VOICE_SAMPLE_SAMPLES * BYTES_PER_SAMPLE);
    let length = 0;
    for await (const chunk of decodeFile(upload.path, { signal: request.signal })) {
      bytes.set(chunk.subarray(0, bytes.length - length), length);
      length += chunk.length;
      if (length >= bytes.length) break;
    }
    return new Int16Array(bytes.buffer).slice(0, Math.floor(length / BYTES_PER_SAMPLE));
  } finally {
    await upload.dispose();
  }
}

/** `POST /v1/voiceprints`. Neither the sample nor its voiceprint is kept. */
export function voiceprintRoute(speakers: SpeakerService): (request: Request) => Promise<Response> {
  let underWay = 0;
  return async (request) => {
    if (underWay >= MAX_SAMPLES_AT_ONCE)
      throw overloaded(`The server already holds ${underWay} voice samples.`);
    underWay++;
    try {
      const voiceprint = await speakers.makeVoiceprint(() => readSample(request));
      return Response.json(voiceprint, { headers: { 'Cache-Control': 'no-store' } });
    } finally {
      underWay--;
    }
  };
}
