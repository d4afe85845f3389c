import fc from 'fast-check';
import { expect, it } from 'vitest';
import { INITIAL_STATE } from './state.js';
import { NOTICING_MS, step, TAP_MS } from './step.js';

const LIFE_MS = 5000;
const text = fc.constantFrom('Confirm.', 'Yes.', 'No!', 'What time is it?', 'Do not confirm', '');
const stale = fc.constantFrom(0, 0, 0, 1);
const plain = (...types) => fc.constantFrom(...types).map((type) => () => ({ type }));
/** Each makes an event from the state and the time. */
const maker = fc.oneof(
  plain('key-down', 'key-up'),
  plain('key-down', 'key-up', 'key-abort', 'cancel', 'tick'),
  fc.constant(() => ({ type: 'ask', request: { text: 'Confirm' } })),
  fc
    .tuple(text, fc.nat(2000))
    .map(([text, ago]) => (_, now) => ({ type: 'said', text, startedAtMs: now - ago })),
  fc
    .tuple(text, stale)
    .map(([text, by]) => (state) => ({ type: 'transcribed', text, recording: state.recordings - by })),
  fc.tuple(fc.boolean(), stale).map(([confirm, by]) => (state) => ({
    type: 'decide',
    confirm,
    id: by ? 'other' : (state.waiting?.id ?? ''),
  })),
  stale.map((by) => (state) => ({ type: 'finished', turn: state.turns - by })),
  {
    weight: 3,
    arbitrary: fc.tuple(fc.boolean(), stale).map(([fitsOverlay, by]) => (state, now) => ({
      type: 'propose',
      turn: state.turns - by,
      waiting: { id: String(now), fitsOverlay, shownAtMs: now, expiresAtMs: now + LIFE_MS },
    })),
  },
);
/** Follows a recording to its end, which chance alone seldom does. */
const speaking = text.map(
  (text) =>
    ({ recording, recordings }) =>
      recording?.isHeld === false
        ? { type: 'transcribed', text, recording: recordings }
        : { type: recording ? 'key-up' : 'key-down' },
);
const pause = fc.constantFrom(1, 50, TAP_MS, NOTICING_MS, NOTICING_MS, 2000, LIFE_MS);

/** Gives `check` every step of many runs, each of which ends in Esc. */
function inEveryRun(check) {
  const run = (moves) => {
    let [state, now] = [INITIAL_STATE, 0];
    const steps = [...moves, [() => ({ type: 'cancel' }), 1]].map(([make, waitMs]) => {
      const [before, event] = [state, make(state, (now += waitMs))];
      const next = step(before, event, now);
      state = next.state;
      return { before, event, now, ...next };
    });
    check(steps);
  };
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.oneof(maker, speaking), pause), { maxLength: 60, size: 'max' }), run),
    {
      seed: 1,
      numRuns: 1500,
    },
  );
}

it('confirms only in time, and only by its id, or by a tap or the word that began after it was seen whole', () => {
  const ways = new Set();
  inEveryRun((steps) => {
    for (const { before, event, now, effects } of steps) {
      const confirmed = effects.find(({ verdict }) => verdict === 'confirmed');
      if (!confirmed) continue;
      ways.add(event.type);
      const { id, expiresAtMs, shownAtMs, fitsOverlay } = before.waiting;
      expect([confirmed.id, now < expiresAtMs]).toEqual([id, true]);
      if (event.type === 'decide') expect(event).toMatchObject({ id, confirm: true });
      else {
        const startedAtMs = event.startedAtMs ?? before.recording.startedAtMs;
        expect([fitsOverlay, startedAtMs >= shownAtMs + NOTICING_MS]).toEqual([true, true]);
        expect(event.type === 'key-up' ? now - startedAtMs < TAP_MS : event.text === 'Confirm.').toBe(true);
      }
    }
  });
  expect([...ways].sort()).toEqual(['decide', 'key-up', 'said', 'transcribed']);
});

it('settles each question once, and has one microphone and one turn at most', () => {
  inEveryRun((steps) => {
    const effects = steps.flatMap((each) => each.effects);
    const proposed = steps.flatMap(({ event }) => event.waiting?.id ?? []);
    expect(effects.flatMap(({ id }) => id ?? []).sort()).toEqual(proposed.sort());
    const recordings = effects.map(({ type }) => ({ record: '(', 'drop-recording': ')' })[type]).join('');
    expect(recordings).toMatch(/^(\(\))*$/);
    const overlaps = ({ before, effects }) =>
      before.isAnswering &&
      effects.some(({ type }) => type === 'begin-turn') &&
      !effects.some(({ type }) => type === 'abort-turn');
    expect(steps.some(overlaps)).toBe(false);
    expect(steps.some(({ state }) => state.waiting && !state.isAnswering)).toBe(false);
  });
});
