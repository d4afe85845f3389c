import type { SaywireError } from '@saywire/protocol';
import { openLater, type SpeechOutput, type SpeechStream } from '@saywire/serving';
import type { LineStream } from '../lines/line-stream.js';

export type ServedStream = SpeechStream & Pick<LineStream, 'fail' | 'keepAlive'>;

/** A stream whose models are still loading. It keeps the audio, and tells the client that the server is alive. */
export function waitingStream<Models>(
  loaded: Promise<Models>,
  { offset, output }: { offset: number; output: SpeechOutput },
  open: (models: Models) => LineStream,
): ServedStream {
  let stream: LineStream | undefined;
  let failure: SaywireError | undefined;
  const held = openLater(
    loaded,
    { ...output, onEnd: (error) => output.onEnd(error ?? failure) },
    (models) => (stream = open(models)),
  );
  return Object.assign(held, {
    keepAlive: () => (stream ? stream.keepAlive() : output.send({ type: 'settled', offset })),
    fail(error: SaywireError) {
      failure = error;
      if (stream) stream.fail(error);
      else held.cancel();
    },
  });
}
