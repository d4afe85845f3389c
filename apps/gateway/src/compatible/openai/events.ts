import { joinTexts, SaywireError, type ServerMessage, type Transcript } from '@saywire/protocol';
import { errorBody } from './errors.js';
import type { OpenAiRequest } from './form.js';
import { diarizedSegments, usageOf } from './replies.js';

/**
 * Answers `stream=true` with server-sent events. It waits for the stream's first message, so that a request which
 * fails at once gets its own status.
 */
export function eventReply(
  request: OpenAiRequest,
  transcribe: (onMessage: (message: ServerMessage) => void) => Promise<Transcript>,
): Promise<Response> {
  let controller: ReadableStreamDefaultController<Uint8Array> | undefined;
  const body = new ReadableStream<Uint8Array>({
    start: (started) => void (controller = started),
    cancel: () => (controller = undefined),
  });
  const write = (text: string): void => controller?.enqueue(Buffer.from(`${text}\n\n`));
  const send = (event: object): void => write(`data: ${JSON.stringify(event)}`);
  const headers = {
    'Content-Type': 'text/event-stream',
    'Cache-Control': 'no-store',
    'X-Accel-Buffering': 'no',
  };

  return new Promise((resolve, reject) => {
    let previous = '';
    transcribe((message) => {
      if (message.type === 'ready') resolve(new Response(body, { headers }));
      // A comment, which keeps proxies from timing out.
      if (message.type === 'settled') write(': working');
      if (message.type !== 'line.completed' || !message.line.text) return;
      const { text } = message.line;
      send({ type: 'transcript.text.delta', delta: joinTexts([previous, text]).slice(previous.length) });
      previous = text;
    })
      .then((transcript) => {
        // Speakers are known for sure only when the whole recording has been heard.
        if (request.response_format === 'diarized_json') diarizedSegments(transcript).forEach(send);
        send({ type: 'transcript.text.done', text: transcript.text, usage: usageOf(transcript) });
        write('data: [DONE]');
      })
      .catch((error: unknown) => {
        reject(error);
        send(
          errorBody(
            error instanceof SaywireError ? error : new SaywireError('internal', 'The server failed.'),
          ),
        );
      })
      .finally(() => controller?.close());
  });
}
