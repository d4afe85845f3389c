import {
  api,
  SaywireError,
  type DeviceStart,
  type SignedIn,
  type SignInClient,
  type SignInProvider,
} from '@saywire/protocol';
import type { BaseClient } from './base-client.js';
import { pause } from './pause.js';
import { callRoute } from './request.js';

export interface DeviceSignInOptions extends SignInClient {
  provider: SignInProvider;
  /** Show the code and the address to the person. */
  onCode(code: Pick<DeviceStart, 'userCode' | 'verificationUrl'>): void;
  signal?: AbortSignal | undefined;
}

/** Signs in through GitHub, OIDC or a signed-in browser. Resolves when the person has approved the code. */
export async function signInWithDevice(
  gateway: Pick<BaseClient, 'request'>,
  { provider, onCode, signal, ...client }: DeviceSignInOptions,
): Promise<SignedIn> {
  const start = await callRoute(gateway, api.signIn.startDevice, {
    body: { provider, device: client.device },
    signal,
  });
  onCode(start);
  const deadline = Date.now() + start.expiresInSeconds * 1000;
  const poll = { body: { ticket: start.ticket, ...client }, signal };
  for (let seconds = start.intervalSeconds; ;) {
    await pause(Math.max(seconds, 0.1) * 1000, signal);
    try {
      const reply = await callRoute(gateway, api.signIn.pollDevice, poll);
      if (reply.state === 'done') return reply;
      seconds = reply.intervalSeconds;
    } catch (error) {
      // The code outlives a gateway's restart.
      if (!(error instanceof SaywireError && error.retryable) || Date.now() > deadline) throw error;
      seconds = Math.max(start.intervalSeconds, (error.retryAfterMs ?? 1000) / 1000);
    }
  }
}
