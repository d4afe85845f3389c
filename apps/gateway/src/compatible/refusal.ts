import { SaywireError } from '@saywire/protocol';
import { errorResponse } from '@saywire/serving';

/** Our refusal as another API would give it. Both OpenAI and Deepgram answer bad audio with 400. */
export function foreignRefusal(
  error: SaywireError,
  body: unknown,
  { status = error.code === 'bad_audio' ? 400 : error.status, headers = {} }: ResponseInit = {},
): Response {
  const ours = errorResponse(error, body);
  return Response.json(body, { status, headers: [...ours.headers, ...new Headers(headers)] });
}

/** Anything but our own errors is left to the HTTP layer, which logs it and tells the caller nothing of it. */
export async function answerOrRefuse(
  answer: Promise<Response>,
  refuse: (error: SaywireError) => Response,
): Promise<Response> {
  try {
    return await answer;
  } catch (error) {
    if (error instanceof SaywireError) return refuse(error);
    throw error;
  }
}
