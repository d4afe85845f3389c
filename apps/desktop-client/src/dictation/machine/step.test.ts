import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { dictationSettingsSchema } from '../settings.js';
import { initialState, nextDeadlineMs } from './state.js';
import { step } from './step.js';

const error = { code: 'internal', message: 'It failed.', recovery: 'none' };
const result = (text, replacing?) => ({ text, raw: text, mode: 'raw', replacing });

function machine(rules = {}) {
  const run = {
    state: initialState(dictationSettingsSchema.parse(rules)),
    nowMs: 0,
    effects: [],
    send(type, fields = {}, afterMs = 0) {
      const { state, effects } = step(run.state, { type, request: {}, ...fields }, (run.nowMs += afterMs));
      run.state = state;
      run.effects.push(...effects);
      return run;
    },
    hold: (forMs) => run.send('down').send('up', {}, forMs),
    hear: (take, text = 'words', replacing?) =>
      run.send('sound', { take }).send('transcribed', { take, result: result(text, replacing) }),
    paste: (take) => run.hold(1000).hear(take).send('delivered', { take, delivery: 'paste' }),
    of: (type) => run.effects.filter((effect) => effect.type === type),
    phases: () => run.state.takes.map(({ phase }) => phase),
    lastEvent: () => run.of('publish').at(-1).event,
  };
  return run;
}

describe('any sequence of events', () => {
  const request = fc.constantFrom({}, {}, { insert: false }, { source: { result: result('again') } });
  const action = fc.oneof(
    fc.record({ type: fc.constantFrom('down', 'down', 'start', 'toggle'), request }),
    fc.record({ type: fc.constantFrom('up', 'up', 'stop', 'confirm', 'tick') }),
    fc.record({ type: fc.constantFrom('abort', 'cancel', 'pause', 'resume', 'discard') }),
    fc.record({ type: fc.constant('reset'), reason: fc.constantFrom('lock', 'wake', 'restart') }),
    {
      weight: 4,
      // Reports come for any take at any time, as late and repeated ones would.
      arbitrary: fc.record({
        type: fc.constantFrom(
          'sound',
          'sound',
          'muted',
          'microphone-lost',
          'transcribed',
          'transcribed',
          'transcribed',
          'delivered',
          'delivered',
          'aborted',
          'failed',
        ),
        back: fc.nat(3),
        result: fc.constantFrom(result('a'), result('a'), result(''), result('new', 'old')),
        delivery: fc.constantFrom('paste', 'copied'),
        error: fc.constant(error),
      }),
    },
  );
  const rules = fc.record({
    gesture: fc.constantFrom('hold', 'toggle', 'both'),
    confirm: fc.boolean(),
    doubleTapEnter: fc.boolean(),
    maxSeconds: fc.constant(5),
    previewSeconds: fc.constant(5),
  });
  const script = fc.array(fc.tuple(action, fc.constantFrom(0, 50, 300, 600, 6000)), {
    maxLength: 80,
    size: 'max',
  });

  it('ends each take once, inserts at most once and in order, and leaves the microphone closed', () => {
    let insertions = 0;
    const property = fc.property(rules, script, fc.boolean(), (chosen, actions, closes) => {
      const run = machine(chosen);
      const live = new Set();
      const inserted = [];
      let microphone;
      let ducked = false;
      let started = 0;
      const must = (holds, promise) => {
        if (!holds) throw new Error(promise);
      };
      const send = (type, fields = {}, afterMs = 0) => {
        const [before, snapshot] = [run.state, JSON.stringify(run.state)];
        run.send(type, fields, afterMs);
        must(JSON.stringify(before) === snapshot, 'the old state is left alone');
        for (const effect of run.effects.splice(0)) {
          if (effect.type === 'duck') ducked = effect.lowered;
          if (effect.type === 'open-microphone')
            must(!microphone && (microphone = effect.take), 'one microphone');
          if (effect.type === 'close-microphone')
            must(microphone === effect.take && !(microphone = 0), 'it was open');
          if (effect.type === 'insert') {
            must(effect.take === Math.min(...live), 'every earlier take has ended');
            must(effect.take > (inserted.at(-1) ?? 0), 'at most once, in order');
            const take = run.state.takes[0];
            const mayReplace = take.confirmed || take.copyOnly || take.request.insert === false;
            must(!effect.result.replacing || mayReplace, 'a selection is replaced only when confirmed');
            inserted.push(effect.take);
          }
          if (effect.type !== 'publish') continue;
          const { event } = effect;
          if (event.type === 'started') must(live.add(event.take) && event.take === ++started, 'one start');
          else must(live.has(event.take), 'no event follows the end');
          if (/completed|cancelled|error/.test(event.type)) live.delete(event.take);
          if (event.type === 'completed' && event.text)
            must(inserted.includes(event.take), 'words were inserted');
        }
        const isRecording = run.phases().includes('recording');
        must(
          Boolean(microphone) === isRecording && ducked === isRecording,
          'open and ducked only while recording',
        );
        must(!isRecording || nextDeadlineMs(run.state) < Infinity, 'a recording has a limit');
      };
      for (const [{ type, back, ...fields }, afterMs] of actions) {
        send(type, back === undefined ? fields : { ...fields, take: run.state.nextId - 1 - back }, afterMs);
      }
      // With no more input from the user, time and the runner's answers must end every take.
      if (closes) send('close');
      for (let round = 0; round < 200 && live.size > 0; round++) {
        const { id: take, phase } = run.state.takes[0];
        const answer = { transcribing: 'transcribed', inserting: 'delivered', keeping: 'failed' }[phase];
        if (answer) send(answer, { take, result: result('a'), delivery: 'paste', error });
        else send('tick', {}, 6000);
      }
      expect([live.size, run.state.takes, nextDeadlineMs(run.state)]).toEqual([0, [], Infinity]);
      insertions += inserted.length;
    });
    fc.assert(property, { numRuns: 600 });
    expect(insertions).toBeGreaterThan(300);
  });
});

describe('gestures', () => {
  it('drops a tap and a shortcut, but keeps a long hold that another key ends', () => {
    expect(machine().hold(100).lastEvent()).toMatchObject({ type: 'cancelled', reason: 'too-short' });
    expect(machine().send('down').send('abort', {}, 500).lastEvent().reason).toBe('shortcut');
    expect(machine().send('down').send('abort', {}, 30_000).phases()).toEqual(['transcribing']);
  });

  it('toggles on taps, and a shortcut with the same key does not end the take', () => {
    const run = machine({ gesture: 'toggle' }).hold(900).send('down').send('abort');
    expect(run.phases()).toEqual(['recording']);
    expect(run.hold(50).phases()).toEqual(['transcribing']);
  });

  it('takes a hold or a tap with both', () => {
    expect(machine({ gesture: 'both' }).hold(900).phases()).toEqual(['transcribing']);
    expect(machine({ gesture: 'both' }).hold(100).phases()).toEqual(['recording']);
  });

  it('presses Enter once for a double tap soon after a paste, if asked to', () => {
    const enters = (run) => run.of('press-enter').length;
    const pasted = () => machine({ doubleTapEnter: true }).paste(1);
    expect(enters(pasted().hold(80).hold(80).hold(80).hold(80))).toBe(1);
    expect(enters(pasted().hold(80).send('tick', {}, 900).hold(80))).toBe(0);
    expect(enters(pasted().send('tick', {}, 9000).hold(80).hold(80))).toBe(0);
    expect(enters(pasted().send('down').send('abort').hold(80).hold(80))).toBe(0);
    expect(enters(machine({ doubleTapEnter: true }).hold(80).hold(80))).toBe(0);
    expect(enters(machine().paste(1).hold(80).hold(80))).toBe(0);
  });

  it('keeps the words when the release is missed and the key is pressed again', () => {
    expect(machine().send('down').send('down', {}, 3000).phases()).toEqual(['transcribing', 'recording']);
  });
});

describe('phases', () => {
  it.each([
    ['recording', (run) => run.send('start')],
    ['paused', (run) => run.send('start').send('pause')],
    ['transcribing', (run) => run.hold(900)],
    ['confirming', (run) => run.hold(900).hear(1, 'new', 'old')],
    ['inserting', (run) => run.hold(900).hear(1)],
  ])('cancels while %s', (phase, reach) => {
    const run = reach(machine());
    expect(run.phases()).toEqual([phase]);
    run.send('cancel');
    if (run.of('abort').length > 0) run.send('aborted', { take: 1 });
    expect(run.lastEvent()).toEqual({ type: 'cancelled', take: 1, reason: 'user' });
  });

  it('does not count a pause towards the limit, and takes no pre-roll after one', () => {
    const run = machine({ maxSeconds: 10 }).send('start').send('pause', {}, 4000).send('resume', {}, 9000);
    expect(nextDeadlineMs(run.state)).toBe(19_000);
    expect(run.of('open-microphone').map(({ preRoll }) => preRoll)).toEqual([true, false]);
  });

  it('confirms with a tap, and never once the preview has expired', () => {
    const shown = () => machine({ confirm: true }).hold(900).hear(1);
    expect(shown().of('insert')).toEqual([]);
    expect(shown().hold(100).of('insert')).toMatchObject([{ take: 1 }]);
    const late = shown().send('confirm', {}, 60_000);
    expect([late.of('insert'), late.lastEvent().reason, late.of('remember').length]).toEqual([
      [],
      'expired',
      1,
    ]);
  });

  it('sends no keys once the screen has been locked', () => {
    const run = machine().send('down').send('reset', { reason: 'lock' }, 900).hear(1);
    expect(run.of('insert')).toMatchObject([{ copyOnly: true }]);
  });
});
