// Which models stay in memory. The decisions are pure; the directory carries them out.

export interface Resident {
  readonly memoryBytes: number;
  readonly streams: number;
  readonly warm: boolean;
  /** When its last stream ended. */
  readonly idleSinceMs: number;
}

export interface ResidencyLimits {
  budgetBytes: number;
  /** Infinity keeps idle models until their memory is needed. */
  idleMs: number;
}

const isIdle = ({ streams, warm }: Resident): boolean => streams === 0 && !warm;
const totalBytes = (residents: readonly Resident[]): number =>
  residents.reduce((sum, { memoryBytes }) => sum + memoryBytes, 0);

/** Those idle for too long, then the longest idle until the rest fit the budget. */
export function toUnload<R extends Resident>(
  residents: readonly R[],
  limits: ResidencyLimits,
  nowMs: number,
): R[] {
  let bytes = totalBytes(residents);
  const going: R[] = [];
  for (const resident of residents.filter(isIdle).sort((a, b) => a.idleSinceMs - b.idleSinceMs)) {
    if (bytes <= limits.budgetBytes && nowMs < resident.idleSinceMs + limits.idleMs) break;
    bytes -= resident.memoryBytes;
    going.push(resident);
  }
  return going;
}

/** When `toUnload` will next have something to say, if nothing else changes. */
export const nextExpiryMs = (residents: readonly Resident[], { idleMs }: ResidencyLimits): number =>
  Math.min(...residents.filter(isIdle).map(({ idleSinceMs }) => idleSinceMs + idleMs));

/**
 * Whether a stream may load `neededBytes` more, beside the residents that it `shares`. It must wait if other
 * streams hold the room. If only warm models do, waiting would never help, so it goes over the budget alone.
 */
export function mayLoad(
  residents: readonly Resident[],
  { shares, neededBytes }: { shares: readonly Resident[]; neededBytes: number },
  { budgetBytes }: ResidencyLimits,
): boolean {
  const staying = residents.filter((resident) => !isIdle(resident) || shares.includes(resident));
  if (totalBytes(staying) + neededBytes <= budgetBytes) return true;
  return staying.every((resident) => resident.warm || shares.includes(resident));
}
