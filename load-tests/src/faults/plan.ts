import type { ClientOptions } from '@saywire/client';

/** How much of everything a run does. */
export interface Plan {
  /** Times and memory mean something. A short run only counts. */
  isTimed: boolean;
  settings: NodeJS.ProcessEnv;
  client: Partial<ClientOptions>;
  /** In each round of a fault, and the least that each of them says. */
  speakers: number;
  takesEach: number;
  /** Takes wait for the fault in mid-line. Otherwise it falls where it may, even as one begins or ends. */
  holdsTakes: boolean;
  /** How many times faster than life they speak. */
  pace: number;
  /** How many times a job's recording repeats the sample. */
  jobPassages: number;
  /** How long Redis or PostgreSQL is away. */
  outageMs: number;
  /** How long each measurement of waits lasts. */
  crowdSeconds: number;
  longStreamMinutes: number;
  churnCycles: number;
  idleSockets: number;
  slowReaders: number;
}

/** The product's own timeouts. Only the parts of jobs are shorter, so that a short recording has several. */
export const FULL: Plan = {
  isTimed: true,
  settings: { SAYWIRE_JOBS_PART_SECONDS: '10' },
  client: {},
  speakers: 7,
  takesEach: 2,
  holdsTakes: false,
  pace: 1,
  jobPassages: 4,
  outageMs: 5000,
  crowdSeconds: 10,
  longStreamMinutes: 60,
  churnCycles: 1000,
  idleSockets: 1000,
  slowReaders: 20,
};

/** Stalls are noticed sooner. On a slow machine that brings needless moves, which must lose nothing either. */
export const SHORT: Plan = {
  isTimed: false,
  settings: {
    SAYWIRE_JOBS_PART_SECONDS: '5',
    SAYWIRE_JOBS_LEASE_MS: '3000',
    SAYWIRE_JOBS_SWEEP_MS: '250',
    SAYWIRE_JOBS_RETRY_MS: '100',
    SAYWIRE_BACKENDS_FINAL_TIMEOUT_MS: '2000',
  },
  client: { silenceTimeoutMs: 2000, reconnectForMs: 120_000 },
  speakers: 2,
  takesEach: 2,
  holdsTakes: true,
  pace: 5,
  jobPassages: 1,
  outageMs: 1000,
  crowdSeconds: 1,
  longStreamMinutes: 1,
  churnCycles: 40,
  idleSockets: 50,
  slowReaders: 2,
};
