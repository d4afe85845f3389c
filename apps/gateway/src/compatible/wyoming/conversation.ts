import type { Socket } from 'node:net';
import { setImmediate as letOthersRun } from 'node:timers/promises';
import { parseStreamOptions, SaywireError, validate, type StreamOptions } from '@saywire/protocol';
import { z } from 'zod';
import { withEditedLines } from '../../backends/backend.js';
import type { Principal } from '../../http/principal.js';
import type { Speech } from '../../speech/speech-service.js';
import { channelsSchema, INTEGER_SAMPLES, PcmConverter, rateSchema } from '../audio/pcm-converter.js';
import { AwaitedStream } from '../awaited-stream.js';
import { toHotwords } from '../words.js';
import { encodeEvent, readEvents, type WyomingEvent } from './events.js';
import { DEFAULT_MODEL, info } from './info.js';

const UNREAD_BYTES = 4 * 1024 ** 2;

const formatSchema = z.object({ rate: rateSchema, width: z.int().min(1).max(4), channels: channelsSchema });
const transcribeSchema = z.object({
  name: z.string().nullish(),
  language: z.string().nullish(),
  context: z.unknown().optional(),
  transcript_names: z.array(z.string()).nullish(),
  transcript_terms: z.array(z.string()).nullish(),
});

interface Utterance {
  stream: AwaitedStream;
  converter: PcmConverter;
  format: string;
}

export interface WyomingParts {
  speech: Speech;
  /** Asked for each utterance, so that a change to the user or the plan takes effect. */
  principal(): Promise<Principal>;
}

/** One connection, which may carry any number of utterances, one after another. */
export class Conversation {
  /** True while the client is the one who waits. */
  isBusy = false;
  private options: StreamOptions = {};
  private context: unknown;
  private utterance: Utterance | undefined;

  constructor(
    private readonly socket: Socket,
    private readonly parts: WyomingParts,
  ) {}

  /** Resolves when the client has no more to say. */
  async run(): Promise<void> {
    this.socket.on('close', () => this.utterance?.stream.fail());
    try {
      for await (const event of readEvents(this.socket.iterator({ destroyOnReturn: false }))) {
        this.isBusy = true;
        await this.handle(event);
        this.isBusy = false;
      }
    } finally {
      this.isBusy = false;
      this.utterance?.stream.fail();
    }
  }

  private async handle({ type, data, payload }: WyomingEvent): Promise<void> {
    switch (type) {
      case 'describe':
        return this.send('info', info(await this.parts.speech.models(await this.parts.principal())));
      case 'ping':
        return this.send('pong', { text: data.text ?? null });
      case 'transcribe':
        return this.prepare(validate(transcribeSchema, data));
      case 'audio-start':
        this.utterance?.stream.fail();
        this.utterance = undefined;
        return;
      case 'audio-chunk':
        return this.hear(validate(formatSchema, data), payload);
      case 'audio-stop':
        return this.answer();
    }
  }

  private prepare(request: z.infer<typeof transcribeSchema>): void {
    const hotwords = toHotwords([...(request.transcript_names ?? []), ...(request.transcript_terms ?? [])]);
    this.context = request.context;
    this.options = parseStreamOptions({
      language: request.language || undefined,
      model: (request.name !== DEFAULT_MODEL && request.name) || undefined,
      hotwords: hotwords.length > 0 ? hotwords : undefined,
    });
  }

  private async hear(
    { rate, width, channels }: z.infer<typeof formatSchema>,
    payload: Buffer,
  ): Promise<void> {
    const format = [rate, width, channels].join();
    if (!this.utterance) {
      const principal = await this.parts.principal();
      const stream = new AwaitedStream(
        { open: (start, output) => this.parts.speech.open(principal, start, output) },
        withEditedLines({ ...this.options, partials: false, wholeTake: true }),
      );
      const converter = new PcmConverter({ sample: INTEGER_SAMPLES[width - 1]!, rateHz: rate, channels });
      this.utterance = { stream, converter, format };
    }
    if (format !== this.utterance.format)
      throw new SaywireError(
        'unsupported_format',
        "The audio's format changed. Send audio-stop before changing it.",
      );
    for (const pcm of this.utterance.converter.push(payload)) {
      await this.utterance.stream.write(pcm);
      await letOthersRun();
    }
  }

  private async answer(): Promise<void> {
    let heard: { text: string; language?: string | null } = { text: '' };
    if (this.utterance) {
      const { stream, converter } = this.utterance;
      await stream.write(converter.finish());
      stream.stop();
      const { done, error } = await stream.ended;
      if (error) throw error;
      heard = done;
    }
    this.send('transcript', {
      text: heard.text,
      language: heard.language ?? undefined,
      context: this.context,
    });
    this.utterance = this.context = undefined;
    this.options = {};
  }

  private send(type: string, data: object): void {
    if (this.socket.writableLength > UNREAD_BYTES) this.socket.destroy();
    else this.socket.write(encodeEvent(type, data));
  }
}
