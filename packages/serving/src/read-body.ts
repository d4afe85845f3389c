import { SaywireError } from '@saywire/protocol';

const MAX_JSON_BYTES = 1024 * 1024;

/** Reads a small body whole, and refuses a larger one without holding it. */
export async function readBody(request: Request | Response, maxBytes: number): Promise<Buffer> {
  const tooLarge = (): SaywireError =>
    new SaywireError('limit_exceeded', `This request may hold ${maxBytes} bytes. Send less at a time.`);
  if (Number(request.headers.get('content-length')) > maxBytes) throw tooLarge();
  const chunks: Uint8Array[] = [];
  let bytes = 0;
  try {
    for await (const chunk of request.body?.values({ preventCancel: true }) ?? []) {
      if ((bytes += chunk.length) > maxBytes) throw tooLarge();
      chunks.push(chunk);
    }
  } catch (cause) {
    throw SaywireError.from(cause, 'cancelled');
  }
  return Buffer.concat(chunks);
}

export async function readJson(request: Request, maxBytes = MAX_JSON_BYTES): Promise<unknown> {
  const text = new TextDecoder().decode(await readBody(request, maxBytes));
  try {
    return JSON.parse(text.trim() || '{}');
  } catch {
    throw new SaywireError('bad_message', 'The body is not valid JSON. Send one JSON object, in UTF-8.');
  }
}
