import { transcribeReply } from '@saywire/serving';
import { MAX_FILE_STREAMS, overloaded } from '../scheduling/admission.js';
import type { SpeechService } from '../speech-service.js';

/** `POST /v1/transcribe`. */
export function transcribeRoute(
  service: SpeechService,
): (request: Request, requestId: string) => Promise<Response> {
  let uploads = 0;
  return (request, requestId) =>
    transcribeReply(request, {
      requestId,
      admit() {
        if (service.unavailable) throw service.unavailable;
        if (uploads >= MAX_FILE_STREAMS)
          throw overloaded(`The server already holds ${MAX_FILE_STREAMS} uploads.`);
        uploads++;
        return () => void uploads--;
      },
      openStream: (start, output) => service.openStream(start, output),
    });
}
