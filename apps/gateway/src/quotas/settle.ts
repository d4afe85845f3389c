import { BYTES_PER_SECOND } from '@saywire/protocol';
import type { Grant, Lease, Report } from './lease.js';
import type { Tally } from './tally.js';

/** The SDK keeps at most 240 s in flight, and a little for the frame that crosses that line. */
const MAX_REPLAY_BYTES = 245 * BYTES_PER_SECOND;
/** Longer than a client takes to give a frozen gateway up and resume. */
const UNNAMED_MS = 2 * 60_000;
/** Set aside ahead of use, while twice as much is free. Below that a meter gets only what it needs now. */
export const AHEAD = { bytes: 60 * BYTES_PER_SECOND, calls: 8 };

/** Opens a lease, or throws the refusal. */
export function admit(tally: Tally, report: Report): Grant {
  const { kind, streamId, position } = report;
  if (streamId) takeOver(tally, streamId, position);
  const paidAhead = tally.markOf(streamId) - position;
  const mayReplay = paidAhead <= MAX_REPLAY_BYTES;
  const isReplay = mayReplay && paidAhead > 0 && tally.replayBytesLeft > 0;
  if (kind === 'stream') tally.checkStream({ isReplay });
  if (!isReplay) tally.countRequest();
  const lease = addLease(tally, report);
  Object.assign(lease, { isRequest: Number(!isReplay), mayReplay: Number(mayReplay) });
  return grant(tally, lease, report);
}

/** Enters what a meter has used since its last report. Gives nothing once it has closed. */
export function settle(tally: Tally, report: Report): Grant | undefined {
  const { leases, requests } = tally.books;
  // An open meter's lease is missing only after a restore. A closed one's has been settled already.
  const lease = leases.get(report.id) ?? (report.isClosed ? undefined : addLease(tally, report));
  if (!lease) return undefined;
  lease.streamId ??= report.streamId ?? null;
  tally.count('polishCalls', report.polishCalls - lease.polishCalls);
  lease.polishCalls = report.polishCalls;
  if (report.position >= lease.position) advance(tally, lease, report.position);
  // Its successor is replaying this audio for free, so it stays paid for.
  else if (lease.kind !== 'replaced') refund(tally, lease, report.position);
  if (!report.isClosed) return grant(tally, lease, report);
  if (report.isRefunded && lease.isRequest) requests.remove(lease.openedAt);
  leases.delete(lease.id);
  return undefined;
}

function addLease(tally: Tally, { id, kind, streamId, position, polishCalls }: Report): Lease {
  const lease: Lease = {
    ...{ id, userId: tally.books.userId, gatewayId: tally.gateways.own, streamId: streamId ?? null, kind },
    ...{ openedAt: tally.nowMs, isRequest: 0, mayReplay: 1 },
    ...{ position, chargedBytes: 0, replayedBytes: 0, polishCalls },
    ...{ heldBytes: 0, heldReplayBytes: 0, heldCalls: 0 },
  };
  tally.books.leases.set(id, lease);
  return lease;
}

/** The old connection's gateway may have died before it reported. The offset says how much it had served. */
function takeOver(tally: Tally, streamId: string, offset: number): void {
  const affordable = (): number => Math.max(0, tally.left('audioBytes') - tally.held('heldBytes'));
  const leases = [...tally.books.leases.values()].filter(({ kind }) => kind === 'stream');
  const named = leases.filter((lease) => lease.streamId === streamId);
  const isUnnamed = (lease: Lease): boolean => !lease.streamId && tally.nowMs - lease.openedAt < UNNAMED_MS;
  // It may not even have reported the id. Which lease was its own cannot be told, so only the mark is set.
  if (named.length === 0 && tally.markOf(streamId) === 0 && offset > 0 && leases.some(isUnnamed)) {
    const paid = Math.min(offset, affordable());
    tally.count('audioBytes', paid);
    tally.books.marks.set(streamId, paid);
  }
  for (const old of named) {
    Object.assign(old, { kind: 'replaced', heldBytes: 0, heldReplayBytes: 0, heldCalls: 0 });
    const from = Math.max(old.position, tally.markOf(streamId));
    advance(tally, old, Math.max(old.position, Math.min(offset, from + affordable())));
  }
}

/** Audio below the stream's mark has been paid for, by whichever of its connections reported it first. */
function advance(tally: Tally, lease: Lease, position: number): void {
  const bytes = position - lease.position;
  const free = Math.min(bytes, paidAheadOf(tally, lease), tally.replayBytesLeft);
  move(tally, lease, free, bytes - free);
  // An offset alone pays for nothing.
  if (lease.streamId && lease.chargedBytes > 0)
    tally.books.marks.set(lease.streamId, Math.max(tally.markOf(lease.streamId), position));
}

function refund(tally: Tally, lease: Lease, position: number): void {
  const unserved = lease.position - position;
  const paid = Math.min(lease.chargedBytes, unserved);
  move(tally, lease, -Math.min(lease.replayedBytes, unserved - paid), -paid);
  if (lease.streamId) tally.books.marks.set(lease.streamId, Math.max(0, tally.markOf(lease.streamId) - paid));
}

function move(tally: Tally, lease: Lease, replayed: number, charged: number): void {
  lease.position += replayed + charged;
  lease.replayedBytes += replayed;
  lease.chargedBytes += charged;
  tally.count('replayedBytes', replayed);
  tally.count('audioBytes', charged);
}

const paidAheadOf = (tally: Tally, { mayReplay, streamId, position }: Lease): number =>
  mayReplay ? Math.max(0, tally.markOf(streamId) - position) : 0;

/** A cover that shrinks stays held until the meter's next report shows that it has heard. */
function grant(tally: Tally, lease: Lease, report: Report): Grant {
  const { standing } = tally;
  if (lease.kind === 'replaced') {
    const cover = { position: 0, polishCalls: 0 };
    return { cover, isAudioSpent: false, lastPolishCall: 0, isReplaced: true, standing };
  }
  const audio = lease.kind === 'stream' ? coverAudio(tally, lease, report) : { bytes: 0, isSpent: false };
  const calls = coverCalls(tally, lease, report);
  return {
    cover: { position: lease.position + audio.bytes, polishCalls: lease.polishCalls + calls.covered },
    isAudioSpent: audio.isSpent,
    lastPolishCall: lease.polishCalls + calls.free,
    isReplaced: false,
    standing,
  };
}

/** Without a limit nothing need be held. */
const toHold = (...amounts: number[]): number => Math.max(0, ...amounts.filter(Number.isFinite));

function coverAudio(tally: Tally, lease: Lease, report: Report): { bytes: number; isSpent: boolean } {
  const left = tally.left('audioBytes');
  if (left === Infinity) return { bytes: Infinity, isSpent: false };
  const replayable = Math.max(0, tally.replayBytesLeft - tally.held('heldReplayBytes', lease));
  const replay = Math.min(paidAheadOf(tally, lease), replayable);
  const othersHold = tally.held('heldBytes', lease);
  const free = Math.max(0, left - othersHold);
  const needed = Math.max(0, report.wantedPosition - lease.position - replay);
  const bytes = free >= needed + 2 * AHEAD.bytes ? needed + AHEAD.bytes : Math.min(needed, free);
  lease.heldReplayBytes = replay;
  lease.heldBytes = toHold(bytes, report.covered.position - lease.position - replay);
  // What others hold they either use or give back, so only then is the answer known.
  return { bytes: replay + bytes, isSpent: bytes < needed && othersHold === 0 };
}

function coverCalls(tally: Tally, lease: Lease, report: Report): { covered: number; free: number } {
  const left = tally.left('polishCalls');
  if (left === Infinity) return { covered: Infinity, free: Infinity };
  const free = Math.max(0, left - tally.held('heldCalls', lease));
  const wanted = free >= 2 * AHEAD.calls ? AHEAD.calls : Math.min(1, free);
  const covered = report.polishes ? wanted : 0;
  lease.heldCalls = toHold(covered, report.covered.polishCalls - lease.polishCalls);
  return { covered, free };
}
