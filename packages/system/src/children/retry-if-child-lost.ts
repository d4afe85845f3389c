import { ChildLostError } from './child-process.js';

/**
 * Makes `attempt` again each time that its child dies or hangs. A request that outlives `maxAttempts` children is
 * taken to be what killed them, and gets the last ChildLostError. Any other error is the child's answer, and stands.
 *
 * Each attempt waits for a child that is ready, so there is no delay here, and a repeated request keeps its place
 * ahead of newer ones. `attempt` is told how many children the request has lost so far.
 */
export async function retryIfChildLost<Reply>(
  maxAttempts: number,
  attempt: (losses: number) => Promise<Reply>,
): Promise<Reply> {
  for (let losses = 0; ; losses++) {
    try {
      return await attempt(losses);
    } catch (error) {
      if (!(error instanceof ChildLostError) || losses + 1 >= maxAttempts) throw error;
    }
  }
}
