import { BYTES_PER_SECOND, SaywireError } from '@saywire/protocol';
import type { SpeechOutput, SpeechStream } from './speech-stream.js';

const MAX_HELD_BYTES = 30 * BYTES_PER_SECOND;
const MAX_HELD_CALLS = 4096;

/**
 * For a wrapper that must look something up before it can open its stream: holds the caller's audio and commands
 * until `needed` arrives, then calls `open`. After a `cancel`, `discard` gets the value instead.
 */
export function openLater<Value>(
  needed: Promise<Value>,
  output: SpeechOutput,
  open: (value: Value) => SpeechStream,
  discard?: (value: Value) => void,
): SpeechStream {
  let stream: SpeechStream | undefined;
  let held: ((stream: SpeechStream) => void)[] | undefined = [];
  let heldBytes = 0;

  function end(error?: SaywireError): void {
    if (!held) return;
    held = undefined;
    output.onEnd(error);
  }

  needed
    .then((value) => {
      if (!held) return discard?.(value);
      stream = open(value);
      const calls = held ?? [(opened) => opened.cancel()];
      held = undefined;
      for (const call of calls) call(stream);
      output.onRoom();
    })
    .catch((error: unknown) => (stream ? stream.cancel() : end(SaywireError.from(error))));

  return {
    get isFull() {
      return stream?.isFull ?? (heldBytes > MAX_HELD_BYTES || (held?.length ?? 0) > MAX_HELD_CALLS);
    },
    write(bytes) {
      if (stream) return stream.write(bytes);
      heldBytes += bytes.length;
      held?.push((opened) => opened.write(bytes));
    },
    flush: () => (stream ? stream.flush() : void held?.push((opened) => opened.flush())),
    stop: () => (stream ? stream.stop() : void held?.push((opened) => opened.stop())),
    cancel: () => (stream ? stream.cancel() : end()),
  };
}
