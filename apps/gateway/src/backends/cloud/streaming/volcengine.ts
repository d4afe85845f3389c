import { randomUUID } from 'node:crypto';
import { BYTES_PER_SECOND, languageName, SAMPLE_RATE_HZ, SaywireError } from '@saywire/protocol';
import { z } from 'zod';
import { badReply, unsupported } from '../failures.js';
import { keyTerms } from '../hints.js';
import { endpoint, fixedLanguage, type Account } from '../provider.js';
import type { ProviderProtocol, Report, StreamingProvider } from './provider-protocol.js';
import { decodeFrame, encodeFrame, FRAME_TYPE } from './volcengine-frames.js';

const STREAMED_LANGUAGES = ['zh', 'en', 'yue'];
const BUSY = 55000031;
const PACKET_TIMEOUT = 45000081;
const EMPTY_AUDIO = 45000002;

const seconds = z
  .number()
  .default(0)
  .transform((ms) => ms / 1000);
const timedSchema = z.object({ text: z.string().default(''), start_time: seconds, end_time: seconds });
const resultSchema = z.object({
  utterances: z
    .array(
      timedSchema.extend({ definite: z.boolean().default(false), words: z.array(timedSchema).nullish() }),
    )
    .nullish(),
});
const replySchema = z.object({ result: z.union([z.array(resultSchema), resultSchema]).nullish() });

function failure(code = 0): SaywireError {
  const said = `volcengine answered with error ${code}.`;
  if (code === BUSY) return new SaywireError('overloaded', `${said} It is busy. Try again later.`);
  if (code === PACKET_TIMEOUT) return new SaywireError('provider_refused', `${said} Audio came too slowly.`);
  return String(code).startsWith('55')
    ? new SaywireError('provider_failed', `${said} Try again later.`)
    : new SaywireError('provider_refused', `${said} Check the settings under [cloud.volcengine].`);
}

function createProtocol(account: Account<'volcengine'>, request: object): ProviderProtocol {
  let sequence = 1;
  let finalUntil = -1;
  const audio = (payload: Buffer, last: boolean): Buffer => {
    sequence++;
    const frame = { type: FRAME_TYPE.audio, json: false, gzip: true, last, payload };
    return encodeFrame({ ...frame, sequence: last ? -sequence : sequence });
  };
  const auth: Record<string, string> = account.appId
    ? { 'X-Api-App-Key': account.appId, 'X-Api-Access-Key': account.key }
    : { 'X-Api-Key': account.key };
  const payload = Buffer.from(JSON.stringify(request));
  return {
    url: endpoint(account, `/api/v3/sauc/${encodeURIComponent(account.model)}`, 'ws'),
    headers: { ...auth, 'X-Api-Resource-Id': account.resourceId, 'X-Api-Connect-Id': randomUUID() },
    greeting: encodeFrame({
      type: FRAME_TYPE.request,
      json: true,
      gzip: true,
      last: false,
      sequence,
      payload,
    }),
    // The burst lets a line that another server dropped be caught up with at once.
    pace: { burstSeconds: 30, speed: 2 },
    packetBytes: { least: BYTES_PER_SECOND / 10, most: BYTES_PER_SECOND / 5 },
    audio: (pcm) => audio(pcm, false),
    finish: (pcm) => [audio(pcm, true)],
    read(data) {
      const frame = decodeFrame(data);
      if (!frame) throw badReply(account);
      if (frame.code === EMPTY_AUDIO) return [{ type: 'finished' }];
      if (frame.type === FRAME_TYPE.error) throw failure(frame.code);
      if (frame.type !== FRAME_TYPE.result) return [];
      const { result } = replySchema.parse(JSON.parse(frame.payload.toString() || '{}'));
      const reports: Report[] = [];
      for (const { text, definite, words, ...times } of [result ?? []].flat()[0]?.utterances ?? []) {
        // A sentence may be repeated after it became definite.
        if (times.end_time <= finalUntil) continue;
        const span = { from: times.start_time, to: times.end_time };
        if (!definite && !frame.last) {
          reports.push({ type: 'partial', span, text });
          break;
        }
        finalUntil = times.end_time;
        const timed = (words ?? [])
          .filter((word) => word.text.trim())
          .map((word) => ({ text: word.text, start: word.start_time, end: word.end_time, confidence: 1 }));
        reports.push({ type: 'final', span, heard: { text, words: timed } });
      }
      return frame.last ? [...reports, { type: 'finished' }] : reports;
    },
  };
}

export const volcengine =
  (account: Account<'volcengine'>): StreamingProvider =>
  (start) => {
    if (start.task === 'translate') throw unsupported(account, 'translate');
    const code = fixedLanguage(start);
    let language: string | undefined;
    if (code && !STREAMED_LANGUAGES.includes(code)) {
      if (account.model !== 'bigmodel_nostream') throw unsupported(account, `stream ${languageName(code)}`);
      language = `${code}-${new Intl.Locale(code).maximize().region}`;
    }
    const hotwords = keyTerms(start, { count: 100, tokens: 100 }).map((word) => ({ word }));
    const request = {
      audio: { format: 'pcm', codec: 'raw', rate: SAMPLE_RATE_HZ, bits: 16, channel: 1, language },
      request: {
        model_name: 'bigmodel',
        show_utterances: true,
        result_type: 'single',
        // By default no sentence ends in the first 10 s.
        end_window_size: 800,
        force_to_speech_time: 1000,
        corpus: hotwords.length > 0 ? { context: JSON.stringify({ hotwords }) } : undefined,
      },
    };
    return () => createProtocol(account, request);
  };
