import type { SaywireError } from '@saywire/protocol';

export const refusal = (error: SaywireError): Response =>
  Response.json({ error: error.toWire() }, { status: error.status });
