import { textOf } from '@saywire/protocol';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { MAX_COLLECTED_CHARS, RECENT_MS } from './act.js';
import { initialState, isSettled } from './state.js';
import { MAX_FAILURES_IN_A_ROW, MAX_WAITING_UTTERANCES, step } from './step.js';

const error = { code: 'internal', message: 'It failed.', recovery: 'none' };
const here = { window: { id: 'here' } };
const there = { window: { id: 'there' } };

function machine(mode = 'immediate') {
  const run = {
    state: initialState(mode),
    nowMs: 0,
    effects: [],
    send(type, fields = {}) {
      const { state, effects } = step(run.state, { type, ...fields }, run.nowMs);
      run.state = state;
      run.effects.push(...effects);
      return run;
    },
    speak: () => run.send('speech-started').send('speech-ended'),
    mean: (utterance, meaning) =>
      run.send('understood', { utterance, meaning: { target: here, ...meaning } }),
    say: (text) => run.speak().mean(run.state.nextId - 1, { text }),
    instruction: (type, fields = {}) =>
      run.speak().mean(run.state.nextId - 1, { instruction: { type, ...fields } }),
    done: (delivery = 'paste', target = here) =>
      run.send('operation-done', { outcome: { message: '', delivery }, target }),
    of: (type) => run.effects.filter((effect) => effect.type === type),
    operations: () => run.of('do').map(({ operation }) => [operation.type, operation.text].join(' ').trim()),
  };
  return run.send('start', { mode });
}

describe('scratch that', () => {
  it('erases the latest line once, where it went', () => {
    const run = machine().say('One.').done().say('Two.').done().instruction('scratch');
    expect(run.state.operation).toMatchObject({ type: 'erase', text: 'Two.', target: here });
    expect(run.done().instruction('scratch').operations()).toEqual([
      'deliver One.',
      'deliver Two.',
      'erase Two.',
    ]);
  });

  it.for([
    ['Enter', (run) => run.done().instruction('enter').done()],
    ['a line that was only copied', (run) => run.done().say('Two.').done('copied')],
    ['a line that failed', (run) => run.done().speak().send('utterance-failed', { utterance: 2, error })],
    ['a minute', (run) => Object.assign(run.done(), { nowMs: RECENT_MS + 1 })],
  ])('erases nothing after %s', ([, then]) => {
    const run = then(machine().say('One.')).instruction('scratch');
    expect(run.operations().join()).not.toContain('erase');
    expect(run.of('complain').at(-1).error.message).toContain('Nothing was deleted');
  });

  it('drops collected lines one by one, and presses no key', () => {
    const run = machine('accumulate')
      .say('One.')
      .say('Two.')
      .say('Three.')
      .instruction('scratch')
      .instruction('scratch');
    expect(run.instruction('send').operations()).toEqual(['deliver One.']);
  });
});

it('presses Enter where text was just sent, and otherwise at the focus', () => {
  const run = machine('accumulate')
    .say('ls')
    .instruction('send', { to: 'shell' })
    .done('paste', there)
    .instruction('enter');
  expect(run.state.operation).toEqual({ type: 'enter', target: there, visits: true });
  expect(run.done().instruction('enter').state.operation).toEqual({ type: 'enter', target: here });
});

it('does not press Enter on a message that a line is missing from', () => {
  const run = machine().speak().instruction('enter').send('utterance-failed', { utterance: 1, error });
  expect([run.operations(), run.of('keep').length]).toEqual([[], 1]);
  expect(run.instruction('enter').operations()).toEqual(['enter']);
});

it('does not send a line to the window that an earlier one was only visiting', () => {
  const run = machine('accumulate')
    .say('One.')
    .instruction('send', { to: 'editor' })
    .instruction('set-mode', { mode: 'immediate' });
  run.speak().done('paste', there).mean(4, { text: 'Two.', target: there });
  expect(run.state.operation).toEqual({
    type: 'deliver',
    text: 'Two.',
    pieces: [{ utterance: 4, text: 'Two.' }],
  });
});

it('holds text whose target was not found for another try', () => {
  const run = machine('accumulate')
    .say('One.')
    .instruction('send', { to: 'editor' })
    .send('operation-failed', { error });
  expect(run.say('Two.').instruction('send').operations().at(-1)).toBe('deliver One. Two.');
});

it('stops at once on the word, finishes what came before, and drops what came after', () => {
  const run = machine()
    .speak()
    .speak()
    .say('Not for you.')
    .mean(2, { instruction: { type: 'stop' } });
  expect(run.state.listening).toBe(false);
  expect(run.mean(1, { text: 'One.' }).done().operations()).toEqual(['deliver One.']);
  expect(run.of('remember').map(({ text }) => text)).toEqual(['One.']);
});

it('only copies what was under way when the screen was locked', () => {
  const run = machine().speak().instruction('enter').send('leave').mean(1, { text: 'One.' });
  expect(run.done('copied').operations()).toEqual(['copy One.']);
});

it('turns itself off at each limit, and says why', () => {
  const [failing, waiting] = [machine(), machine()];
  for (let utterance = 1; utterance <= MAX_FAILURES_IN_A_ROW; utterance++)
    failing.speak().send('utterance-failed', { utterance, error });
  for (let utterance = 1; utterance <= MAX_WAITING_UTTERANCES; utterance++) waiting.speak();
  const full = machine('accumulate').say('a'.repeat(MAX_COLLECTED_CHARS + 1));
  for (const run of [failing, waiting, full]) {
    expect(run.state.listening).toBe(false);
    expect(run.of('complain').at(-1).error.message).toContain('Hands-free was turned off');
  }
  expect(full.state.operation.type).toBe('copy');
});

describe('whatever happens', () => {
  const modes = fc.constantFrom('immediate', 'accumulate');
  const orders = fc.oneof(
    fc.constantFrom(...['send', 'enter', 'scratch', 'scratch', 'stop', 'run'].map((type) => ({ type })), {
      type: 'send',
      to: 'x',
    }),
    modes.map((mode) => ({ type: 'set-mode', mode })),
  );
  const answer = (pick, make) => (run) => {
    const waiting = run.state.utterances.filter(({ phase }) => phase === 'transcribing');
    if (waiting.length > 0) make(run, waiting[pick % waiting.length].id);
  };
  const plain = (...types) => fc.constantFrom(...types).map((type) => (run) => run.send(type, { error }));
  const moves = fc.oneof(
    { weight: 6, arbitrary: fc.constant((run) => run.speak()) },
    {
      weight: 5,
      arbitrary: fc.nat().map((pick) => answer(pick, (run, id) => run.mean(id, { text: `<${id}>` }))),
    },
    {
      weight: 4,
      arbitrary: fc
        .tuple(fc.nat(), orders, fc.boolean())
        .map(([pick, instruction, ends]) =>
          answer(pick, (run, id) =>
            run.mean(id, { instruction, text: ends && instruction.type === 'send' ? `<${id}>` : undefined }),
          ),
        ),
    },
    {
      weight: 6,
      arbitrary: fc.constantFrom('paste', 'paste', 'copied').map((how) => (run) => run.done(how)),
    },
    { weight: 2, arbitrary: modes.map((mode) => (run) => run.send('start', { mode })) },
    {
      weight: 1,
      arbitrary: fc
        .nat()
        .map((pick) => answer(pick, (run, utterance) => run.send('utterance-failed', { utterance, error }))),
    },
    {
      weight: 2,
      arbitrary: plain(
        'speech-started',
        'speech-ended',
        'operation-failed',
        'operation-failed',
        'stop',
        'leave',
      ),
    },
  );

  /** Plays the moves and closes. Each ended operation is noted among the effects. */
  const always = (check) =>
    fc.assert(
      fc.property(modes, fc.array(moves, { maxLength: 80, size: 'max' }), (mode, list) => {
        const run = machine(mode);
        const { send } = run;
        run.send = (type, fields) => {
          if (type.startsWith('operation-') && run.state.operation)
            run.effects.push({ type, operation: run.state.operation, ...fields });
          return send(type, fields);
        };
        for (const move of list) move(run);
        run.send('close');
        for (let left = 3; left > 0; left--) run.done('copied');
        check(run);
      }),
      { seed: 1, numRuns: 400 },
    );
  const ids = (effects) => effects.map(({ utterance }) => utterance);
  const inOrder = (numbers) => [...numbers].sort((a, b) => a - b);

  it('closing settles it, with the microphone closed and every line released once', () =>
    always((run) => {
      expect(isSettled(run.state)).toBe(true);
      expect(inOrder(ids(run.of('release')))).toEqual(ids(run.of('begin')));
      const microphone = run.effects
        .filter(({ type }) => type.endsWith('-microphone'))
        .map(({ type }) => type[0]);
      expect(microphone.join('')).toMatch(/^(oc)+$/);
    }));

  it('each line of text is delivered, copied, kept or scratched, once, and in the order spoken', () =>
    always((run) => {
      const arrived = ids(run.of('operation-done').flatMap(({ operation }) => operation.pieces ?? []));
      const scratched = run.effects.filter((_, at) => run.effects[at + 1]?.outcome?.message === 'Scratched');
      const said = ids(run.of('remember'));
      const kept = ids(run.of('keep')).filter((utterance) => said.includes(utterance));
      expect(said).toEqual(inOrder(said));
      expect(inOrder([...arrived, ...kept, ...ids(scratched)])).toEqual(said);
      for (const { operation } of run.of('do').filter(({ operation }) => operation.pieces?.length)) {
        expect([operation.text, ids(operation.pieces)]).toEqual([
          textOf(operation.pieces),
          inOrder(ids(operation.pieces)),
        ]);
      }
    }));

  it('one operation runs at a time, and an erasure follows straight on the insertion of its text', () =>
    always((run) => {
      const turns = run.effects.filter(({ type }) => /^(do|operation-)/.test(type));
      expect(turns.map(({ type }) => type[0]).join('')).toMatch(/^(do)*$/);
      for (const [at, { type, operation }] of turns.entries()) {
        if (type !== 'do' || operation.type !== 'erase') continue;
        const before = turns.slice(0, at).findLast((turn) => turn.type === 'operation-done');
        expect(before).toMatchObject({
          operation: { type: 'deliver', text: operation.text },
          outcome: { delivery: 'paste' },
        });
      }
    }));
});
