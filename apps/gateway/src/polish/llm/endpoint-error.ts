/** Its message never quotes the service's reply, which may hold the user's words or part of a key. */
export class EndpointError extends Error {
  constructor(
    message: string,
    readonly status?: number,
    readonly retryAfterMs?: number,
  ) {
    super(message);
  }
}
