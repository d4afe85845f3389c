import { SaywireError } from '@saywire/protocol';
import { connectControl } from './connect.js';
import type { ControlClient } from './control-client.js';

/** Undefined if no core runs. */
export async function runningClient(
  env: NodeJS.ProcessEnv = process.env,
): Promise<ControlClient | undefined> {
  const client = connectControl(env);
  try {
    await client.status();
    return client;
  } catch (error) {
    if (SaywireError.from(error).code === 'not_ready') return undefined;
    throw error;
  }
}
