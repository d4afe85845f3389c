// How a reservation is made and settled. Both take a gateway's report, change the user's usage in place, and answer
// with an allowance. There is no I/O and no clock here, so tests can deliver reports late, twice or never.
import { BYTES_PER_SECOND } from '@saywire/protocol';
import { noCounts, type MonthUsage, type Quota, type StoredReservation, type UserUsage } from './usage.js';

/** Reserved ahead of use, while twice as much is free. Nearer the limit a reservation gets only what it needs now. */
export const AHEAD = { audioBytes: 60 * BYTES_PER_SECOND, polishCalls: 8 };
/** The SDK keeps at most 240 s in flight, and a little for the frame that crosses that line. */
const MAX_REPLAY_BYTES = 245 * BYTES_PER_SECOND;
/** Longer than a client takes to give a frozen gateway up and resume. */
const UNNAMED_MS = 2 * 60_000;

/** One reservation's running totals. Audio counts from the start of the stream, so a resumed one begins at its offset. */
export type Totals = Record<Quota, number>;

/** What a gateway says of a reservation. It holds totals and no differences, so one that is sent twice counts once. */
export interface Report {
  id: string;
  gatewayId: string;
  kind: 'stream' | 'polish';
  /** A new stream has none until its back end is ready. */
  streamId: string | undefined;
  wantsPolish: boolean;
  used: Totals;
  /** The allowance that it goes on using while this report is under way. */
  allowed: Totals;
  /** The audio total that it would reach if all that is waiting could pass. */
  wantedBytes: number;
  isRefunded: boolean;
  isLast: boolean;
}

/** The answer to a report. */
export interface Allowance {
  /** The totals that it may reach without asking again. */
  allowed: Totals;
  /** The totals at which it is refused, because no more will come. Infinity while that is not known. */
  refusedAt: Totals;
  isReplaced: boolean;
  usage: MonthUsage;
}

/** Opens a reservation, or throws the refusal. */
export function reserve(usage: UserUsage, report: Report): Allowance {
  const { kind, streamId, used } = report;
  if (streamId) takeOver(usage, streamId, used.audioBytes);
  const paidAhead = paidUpTo(usage, streamId) - used.audioBytes;
  const mayReplay = paidAhead <= MAX_REPLAY_BYTES;
  const isReplay = mayReplay && paidAhead > 0 && usage.left('replayedBytes') > 0;
  if (kind === 'stream') usage.checkStream({ isReplay });
  if (!isReplay) usage.useRequest();
  return renew(usage, add(usage, report, { isRequest: !isReplay, mayReplay }), report);
}

/** Charges what a reservation has used since its previous report, and renews it. Its last report ends it instead. */
export function settle(usage: UserUsage, report: Report): Allowance | undefined {
  const { id, used, isLast } = report;
  // A reservation in use is missing only after a backup was restored. After its last report it is rightly gone.
  const reservation = usage.reservations.get(id) ?? (isLast ? undefined : add(usage, report));
  if (!reservation) return undefined;
  reservation.streamId ??= report.streamId;
  usage.count('polishCalls', used.polishCalls - reservation.used.polishCalls, reservation);
  if (used.audioBytes >= reservation.position) charge(usage, reservation, used.audioBytes);
  // A replaced stream gets no refund: its successor is replaying that audio for free.
  else if (reservation.kind !== 'replaced') refund(usage, reservation, used.audioBytes);
  if (!isLast) return renew(usage, reservation, report);
  if (report.isRefunded && reservation.isRequest) usage.requests.remove(reservation.openedAt);
  usage.reservations.delete(id);
  return undefined;
}

function add(
  usage: UserUsage,
  { id, gatewayId, kind, streamId, used }: Report,
  flags = { isRequest: false, mayReplay: true },
): StoredReservation {
  const reservation = {
    ...{ id, gatewayId, kind, streamId, isLive: true, openedAt: usage.nowMs, ...flags },
    position: used.audioBytes,
    used: { ...noCounts(), polishCalls: used.polishCalls },
    reserved: noCounts(),
  };
  usage.reservations.set(id, reservation);
  return reservation;
}

/** A stream is resuming. Its old gateway may have died before it reported, but the offset says how much it served. */
function takeOver(usage: UserUsage, streamId: string, offset: number): void {
  const streams = [...usage.reservations.values()].filter(({ kind }) => kind === 'stream');
  const earlier = streams.filter((stream) => stream.streamId === streamId);
  for (const old of earlier) {
    old.kind = 'replaced';
    old.reserved = noCounts();
    const affordable = Math.max(old.position, paidUpTo(usage, streamId)) + usage.free('audioBytes');
    charge(usage, old, Math.max(old.position, Math.min(offset, affordable)));
  }
  if (earlier.length > 0 || paidUpTo(usage, streamId) > 0 || offset === 0) return;
  // The gateway may not even have reported the stream's id. Then nobody can tell which of the reservations without
  // one was this stream's, so the audio is charged to none of them, and noted as paid in case one reports after all.
  if (streams.some((stream) => !stream.streamId && usage.nowMs - stream.openedAt < UNNAMED_MS)) {
    const paid = Math.min(offset, usage.free('audioBytes'));
    usage.count('audioBytes', paid);
    usage.paidUpTo.set(streamId, paid);
  }
}

const paidUpTo = (usage: UserUsage, streamId: string | undefined): number =>
  (streamId && usage.paidUpTo.get(streamId)) || 0;

/** How much of the audio ahead of a reservation has been paid for under its stream's id. */
const paidAheadOf = (usage: UserUsage, { mayReplay, streamId, position }: StoredReservation): number =>
  mayReplay ? Math.max(0, paidUpTo(usage, streamId) - position) : 0;

/** Moves a reservation on to `position`. Of a stream's reservations, the first to report a piece of audio pays for it. */
function charge(usage: UserUsage, reservation: StoredReservation, position: number): void {
  const bytes = position - reservation.position;
  const replayed = Math.min(bytes, paidAheadOf(usage, reservation), usage.left('replayedBytes'));
  usage.count('replayedBytes', replayed, reservation);
  usage.count('audioBytes', bytes - replayed, reservation);
  reservation.position = position;
  const { streamId, used } = reservation;
  // Until it has paid for something, its position is only the offset that its client claimed.
  if (streamId && used.audioBytes > 0)
    usage.paidUpTo.set(streamId, Math.max(paidUpTo(usage, streamId), position));
}

/** Moves a reservation back to `position`. */
function refund(usage: UserUsage, reservation: StoredReservation, position: number): void {
  const { streamId, used } = reservation;
  const bytes = reservation.position - position;
  const paid = Math.min(used.audioBytes, bytes);
  const replayed = Math.min(used.replayedBytes, bytes - paid);
  usage.count('replayedBytes', -replayed, reservation);
  usage.count('audioBytes', -paid, reservation);
  reservation.position -= paid + replayed;
  if (streamId) usage.paidUpTo.set(streamId, Math.max(0, paidUpTo(usage, streamId) - paid));
}

function renew(usage: UserUsage, reservation: StoredReservation, report: Report): Allowance {
  const isReplaced = reservation.kind === 'replaced';
  const nothing = { allowed: 0, refusedAt: Infinity };
  const audio = reservation.kind === 'stream' ? reserveAudio(usage, reservation, report) : nothing;
  const calls = isReplaced ? { allowed: 0, refusedAt: 0 } : reserveCalls(usage, reservation, report);
  return {
    allowed: { audioBytes: audio.allowed, polishCalls: calls.allowed },
    refusedAt: { audioBytes: audio.refusedAt, polishCalls: calls.refusedAt },
    isReplaced,
    usage: { plan: usage.plan, month: usage.month, used: { ...usage.used } },
  };
}

const UNLIMITED = { allowed: Infinity, refusedAt: Infinity };

function reserveAudio(usage: UserUsage, reservation: StoredReservation, report: Report): typeof UNLIMITED {
  const free = usage.free('audioBytes', reservation);
  if (free === Infinity) return UNLIMITED;
  const replay = Math.min(paidAheadOf(usage, reservation), usage.free('replayedBytes', reservation));
  const paysFrom = reservation.position + replay;
  const needed = Math.max(0, report.wantedBytes - paysFrom);
  const bytes = free >= needed + 2 * AHEAD.audioBytes ? needed + AHEAD.audioBytes : Math.min(needed, free);
  reservation.reserved.replayedBytes = replay;
  reservation.reserved.audioBytes = toReserve(bytes, report.allowed.audioBytes - paysFrom);
  // Others may yet give back what they have reserved, so a stream is cut off only when they have none.
  const isUsedUp = bytes < needed && usage.reserved('audioBytes', reservation) === 0;
  return { allowed: paysFrom + bytes, refusedAt: isUsedUp ? paysFrom + bytes : Infinity };
}

function reserveCalls(usage: UserUsage, reservation: StoredReservation, report: Report): typeof UNLIMITED {
  const free = usage.free('polishCalls', reservation);
  if (free === Infinity) return UNLIMITED;
  const share = free >= 2 * AHEAD.polishCalls ? AHEAD.polishCalls : Math.min(1, free);
  const calls = report.wantsPolish ? share : 0;
  const used = reservation.used.polishCalls;
  reservation.reserved.polishCalls = toReserve(calls, report.allowed.polishCalls - used);
  return { allowed: used + calls, refusedAt: used + free };
}

/**
 * The gateway uses its old allowance until it hears of the new one, so the larger stays reserved until its next report.
 * The old one is infinite if the plan had no limit then.
 */
const toReserve = (fresh: number, old: number): number => (old === Infinity ? fresh : Math.max(fresh, old));
