import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { FULL_WINDOW, windowShapeSchema, type WindowShape } from '../features/window.js';

export const PARTIAL_WINDOW: WindowShape = { margin: 8, samples: 56, weight: 0.5 };
export const SHORT_WINDOW: WindowShape = { margin: 12, samples: 64, leastPositions: 256, weight: 0.5 };

/** Checkpoints on which a shortened window was measured to be as accurate as the full one, by fingerprint. */
const MEASURED = new Map<string, WindowShape>([
  ['de7203accec6b292', SHORT_WINDOW], // whisper-tiny
  ['1f92f839d7250305', SHORT_WINDOW], // whisper-base
  ['5c6297366623339f', SHORT_WINDOW], // whisper-small
  ['bf41af1a87f9ca91', SHORT_WINDOW], // whisper-large-v3-turbo
]);

const calibrationSchema = z.object({ version: z.literal(1), window: windowShapeSchema.nullable() });
const calibrationPath = (cacheFolder: string, fingerprint: string): string =>
  join(cacheFolder, `window-${fingerprint}.json`);

/** The window for finals: as calibrated here, else as we measured, else the full one. */
export function finalWindow(cacheFolder: string, fingerprint: string): WindowShape {
  try {
    const text = readFileSync(calibrationPath(cacheFolder, fingerprint), 'utf8');
    return calibrationSchema.parse(JSON.parse(text)).window ?? FULL_WINDOW;
  } catch {
    // No calibration, or one that this version cannot read.
    return MEASURED.get(fingerprint) ?? FULL_WINDOW;
  }
}

/** Null records that no shortened window was good enough. */
export function saveCalibration(cacheFolder: string, fingerprint: string, window: WindowShape | null): void {
  const path = calibrationPath(cacheFolder, fingerprint);
  mkdirSync(cacheFolder, { recursive: true });
  // Not `writeAtomically`: every worker loads this file, and would load the whole system package with it.
  writeFileSync(`${path}.tmp`, JSON.stringify({ version: 1, window }));
  renameSync(`${path}.tmp`, path);
}
