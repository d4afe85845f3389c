import { createHash, randomUUID, type Hash } from 'node:crypto';
import { encodeWav, saveTemporarily } from '@saywire/audio';
import {
  LIMITS,
  SaywireError,
  textOf,
  toThousandths,
  type Line,
  type Transcript,
  type Word,
} from '@saywire/protocol';
import type { Principal } from '../../http/principal.js';
import type { Speech } from '../../speech/speech-service.js';
import { StreamDecoder } from '../audio/stream-decoder.js';
import { timedWords } from '../words.js';
import { neverFetches, readQuery, type Listening } from './query.js';
import { alternative, describeModel } from './shapes.js';

const PARAGRAPH_PAUSE_SECONDS = 2;
const PARAGRAPH_LINES = 5;
const JSON_WITH_URL = /^\s*\{\s*"url"/;

const refuseUrl = (): SaywireError => neverFetches('"url"', "Send the audio itself as the request's body.");

async function* limited(source: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array, void> {
  let bytes = 0;
  for await (const chunk of source) {
    if ((bytes += chunk.length) > LIMITS.uploadBytes) throw tooLarge();
    yield chunk;
  }
}

const tooLarge = (): SaywireError =>
  new SaywireError('limit_exceeded', `The audio is over the limit of ${LIMITS.uploadBytes} bytes. Split it.`);

async function* readAudio(request: Request, hash: Hash): AsyncGenerator<Uint8Array> {
  let isFirst = true;
  try {
    for await (const chunk of request.body?.values({ preventCancel: true }) ?? []) {
      if (isFirst && JSON_WITH_URL.test(Buffer.from(chunk.subarray(0, 64)).toString())) throw refuseUrl();
      isFirst = false;
      hash.update(chunk);
      yield chunk;
    }
  } catch (cause) {
    throw SaywireError.from(cause, 'cancelled');
  }
}

/** A header that states no length stands for all that follows it. */
async function* asWav(pcm: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  yield encodeWav(new Uint8Array(0));
  yield* pcm;
}

function groups<Item>(items: readonly Item[], beginsGroup: (item: Item, group: Item[]) => boolean): Item[][] {
  const all: Item[][] = [];
  for (const item of items) {
    const group = all.at(-1);
    if (group && !beginsGroup(item, group)) group.push(item);
    else all.push([item]);
  }
  return all;
}

function paragraphs(lines: readonly Line[], { options }: Listening): object {
  const beginsParagraph = (line: Line, before: Line[]): boolean => {
    const { start, duration, speaker } = before.at(-1)!;
    const paused = line.start - start - duration >= PARAGRAPH_PAUSE_SECONDS;
    return paused || before.length >= PARAGRAPH_LINES || line.speaker?.index !== speaker?.index;
  };
  const span = (words: Word[]): object => ({ start: words[0]!.start, end: words.at(-1)!.end });
  const all = groups(lines, beginsParagraph);
  return {
    transcript: all.map(textOf).join('\n\n'),
    paragraphs: all.map((paragraph) => {
      const words = paragraph.flatMap(timedWords);
      const sentences = groups(words, (_, before) => /[.!?。！？]\P{L}?$/u.test(before.at(-1)!.text));
      return {
        sentences: sentences.map((sentence) => ({ text: textOf(sentence), ...span(sentence) })),
        ...span(words),
        num_words: words.length,
        speaker: options.speakers ? (paragraph[0]!.speaker?.index ?? 0) : undefined,
      };
    }),
  };
}

function results({ lines, language }: Transcript, listening: Listening): object {
  const wantsParagraphs = listening.paragraphs || listening.smart_format;
  const best = {
    ...alternative(lines, listening),
    paragraphs: wantsParagraphs ? paragraphs(lines, listening) : undefined,
  };
  const utterance = (line: Line): object => {
    const { languages, ...heard } = alternative([line], listening);
    const span = { start: line.start, end: toThousandths(line.start + line.duration) };
    return { id: randomUUID(), ...span, channel: 0, ...heard, speaker: heard.words[0]?.speaker };
  };
  return {
    channels: [
      { alternatives: [best], detected_language: (listening.detectsLanguage && language) || undefined },
    ],
    utterances: listening.utterances ? lines.map(utterance) : undefined,
  };
}

export async function answerPrerecorded(
  speech: Speech,
  principal: Principal,
  request: Request,
): Promise<Response> {
  const { headers, signal } = request;
  const listening = readQuery(new URL(request.url).searchParams);
  if (headers.get('content-type')?.toLowerCase().startsWith('application/json')) throw refuseUrl();
  if (Number(headers.get('content-length')) > LIMITS.uploadBytes) throw tooLarge();

  const release = await speech.admitUpload(principal);
  let file;
  try {
    const hash = createHash('sha256');
    const body = limited(readAudio(request, hash));
    // Bare Opus packets cannot be told apart in a file, so there it always has a container.
    const format = listening.format === 'opus' ? undefined : listening.format;
    const audio = format ? limited(asWav(new StreamDecoder(format, signal).decode(body))) : body;
    file = await saveTemporarily(audio);
    let name = '';
    const transcript = await speech.transcribe(principal, file.path, listening.options, {
      signal,
      onMessage: (message) => void (message.type === 'ready' && (name = message.model)),
    });
    const model = describeModel(name);
    const metadata = {
      transaction_key: 'deprecated',
      request_id: principal.requestId ?? randomUUID(),
      sha256: hash.digest('hex'),
      created: new Date().toISOString(),
      duration: transcript.duration,
      channels: 1,
      models: [model.uuid],
      model_info: { [model.uuid]: model.info },
    };
    const reply = { metadata, results: results(transcript, listening) };
    return Response.json(reply, { headers: { 'dg-request-id': metadata.request_id } });
  } finally {
    release();
    await file?.dispose();
  }
}
