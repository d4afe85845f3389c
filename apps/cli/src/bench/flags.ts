import type { EngineFlags } from '../speech/flags.js';

export interface BenchFlags extends EngineFlags {
  streams?: number[];
  takes?: number;
  cut?: boolean;
  language?: string;
  calibrate?: boolean;
  json?: boolean;
  server?: string;
  /** From the settings; there is no such flag. */
  apiKey?: string;
}
