import { checkLinePromises, SaywireError } from '@saywire/protocol';
import fc from 'fast-check';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { bytesOf, fakeBackend, SECOND, speech } from '../../../test/fake-stt-server.js';
import { Chain } from './chain.js';
import { backendsSettingsSchema } from './settings.js';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const DOWN = new SaywireError('connection_failed', 'Down.');

function chainOf(names, settings = {}) {
  const chain = new Chain(backendsSettingsSchema.parse(settings), { failed() {}, recovered() {} });
  const backends = names.map((name) => {
    const backend = fakeBackend();
    chain.add(name, name.startsWith('own') ? 'own' : name, backend);
    return backend;
  });
  function open(start = {}, cloudAllowed = true) {
    const [messages, ends] = [[], []];
    const output = {
      send: (message) => messages.push(message),
      onRoom() {},
      onEnd: (error) => ends.push(error),
    };
    const stream = chain.backendFor({ cloudAllowed }).open({ type: 'start', ...start }, output);
    const lines = () => checkLinePromises(messages).map(({ text, provider }) => `${provider}: ${text}`);
    return { stream, messages, ends, lines, say: (...runs) => stream.write(bytesOf(speech(...runs))) };
  }
  function servedBy(start?, cloudAllowed?) {
    const { stream, say, lines, ends } = open(start, cloudAllowed);
    say([1, 10]);
    stream.stop();
    return ends[0]?.code ?? lines()[0].split(':')[0];
  }
  return { chain, backends, open, servedBy };
}

it('gives the lines of an unbroken stream, whenever back ends die or hang', () => {
  const step = fc.oneof(
    { weight: 4, arbitrary: fc.tuple(fc.nat(3), fc.integer({ min: 1, max: 50 })) },
    fc.constantFrom('flush', 'die', 'hang'),
  );
  fc.assert(
    fc.property(fc.array(step, { maxLength: 30 }), fc.boolean(), (steps, wholeTake) => {
      const run = (withFaults) => {
        const { backends, open } = chainOf(
          Array.from({ length: 32 }, (_, index) => (index < 3 ? `own-${index}` : `c${index}`)),
        );
        const { stream, say, messages, ends } = open({ wholeTake });
        for (const each of steps) {
          const serving = backends.find(({ outputs }) => outputs.size > 0);
          if (each === 'flush') stream.flush();
          else if (each === 'die') void (withFaults && serving.failAll());
          else if (each === 'hang') serving.hangs = withFaults;
          else say(each);
        }
        stream.stop();
        vi.advanceTimersByTime(600_000);
        expect([ends, vi.getTimerCount()]).toEqual([[undefined], 0]);
        expect(backends.every(({ outputs }) => outputs.size === 0)).toBe(true);
        const count = (type) => messages.filter((message) => message.type === type).length;
        const lines = checkLinePromises(messages).map(({ provider, ...line }) => line);
        return [lines, messages.at(-1), count('ready'), count('flushed')];
      };
      expect(run(true)).toEqual(run(false));
    }),
  );
});

it('takes the least busy own server, and the cloud only after them all', () => {
  const { backends, open, servedBy } = chainOf(['cloud', 'own-1', 'own-2']);
  for (let count = 0; count < 4; count++) open();
  expect(backends.map(({ outputs }) => outputs.size)).toEqual([0, 2, 2]);
  backends[1].refusal = backends[2].refusal = new SaywireError('overloaded', 'Full.');
  expect(servedBy()).toBe('cloud');
});

it('leaves a back end whose final is overdue, but not one that is only quiet, or has a file', () => {
  const { backends, open } = chainOf(['own', 'cloud']);
  const [live, file] = [open(), open({ priority: 'file' })];
  backends[0].hangs = true;
  for (const { say } of [live, file]) say([1, SECOND]);
  vi.advanceTimersByTime(60_000);
  for (const { stream } of [live, file]) stream.stop();
  vi.advanceTimersByTime(5000);
  expect(backends[1].starts).toEqual([]);
  vi.advanceTimersByTime(1000);
  expect([live.lines(), file.ends]).toEqual([['cloud: 1x16000'], []]);
});

it('leaves a back end that ignores a long stretch of speech', () => {
  const { backends, open } = chainOf(['own', 'cloud']);
  const { say, lines } = open();
  backends[0].hangs = true;
  say([1, 11 * SECOND], [0, 1]);
  vi.advanceTimersByTime(6000);
  expect(lines()).toEqual(['cloud: 1x176000']);
});

it.each([true, false])(
  'stays with a back end through the pauses of a whole take, with partials: %s',
  (partials) => {
    const { backends, open } = chainOf(['own', 'cloud']);
    const { say, stream, lines } = open({ wholeTake: true, partials });
    for (let second = 0; second < 75; second++) {
      say([second % 25 === 0 ? 1 : 0, SECOND]);
      vi.advanceTimersByTime(1000);
    }
    stream.stop();
    expect([lines(), backends[1].starts]).toEqual([['own: 1x16000 1x16000 1x16000'], []]);
  },
);

it('gives a back end another try once a whole take has got further, but not at the same audio', () => {
  const { backends, open } = chainOf(['own-1', 'own-2']);
  const { say, ends } = open({ wholeTake: true });
  const failServing = () => backends.find(({ outputs }) => outputs.size > 0).failAll();
  for (const value of [1, 2, 3]) {
    say([value, 10], [0, 10]);
    failServing();
  }
  expect(ends).toEqual([]);
  failServing();
  expect(ends).toMatchObject([{ code: 'worker_failed' }]);
});

it('goes back to a slow back end when the others are down', () => {
  const { backends, open } = chainOf(['own', 'cloud']);
  const { say, stream, lines } = open();
  backends[0].hangs = backends[1].hangs = true;
  say([1, 10]);
  stream.stop();
  vi.advanceTimersByTime(6000);
  backends[0].hangs = false;
  backends[1].failAll();
  expect(lines()).toEqual(['own: 1x10']);
});

it('rests a failed back end for longer each time, and notices when it is back', () => {
  const { backends, servedBy, chain } = chainOf(['own', 'cloud']);
  const tries = vi.spyOn(backends[0], 'open');
  backends[0].refusal = DOWN;
  const after = (ms) => (vi.advanceTimersByTime(ms), [servedBy(), tries.mock.calls.length]);
  expect([0, 999, 1, 1999].map(after)).toEqual([1, 1, 2, 2].map((count) => ['cloud', count]));
  backends[0].refusal = undefined;
  expect([1, 0].map(after)).toEqual([
    ['own', 3],
    ['own', 4],
  ]);
  expect(chain.backends[0].breaker.isTripped).toBe(false);
});

it('brings a long stream back from the cloud between two lines', () => {
  const { backends, open } = chainOf(['own', 'cloud']);
  const { say, stream, lines } = open();
  say([1, 10]);
  backends[0].failAll();
  say([0, 5], [2, 10]);
  vi.advanceTimersByTime(30_000);
  say([0, 5], [3, 10]);
  stream.stop();
  expect(lines()).toEqual(['cloud: 1x10', 'cloud: 2x10', 'own: 3x10']);
});

it("keeps a bad request from the cloud, and passes over a provider's own limits", () => {
  const { backends, servedBy } = chainOf(['own', 'first', 'second']);
  backends[0].refusal = new SaywireError('unknown_model', 'No such model.');
  backends[1].refusal = new SaywireError('unsupported_option', 'It cannot translate.');
  expect([servedBy(), backends[2].starts]).toEqual(['unknown_model', []]);
  backends[0].refusal = DOWN;
  expect(servedBy()).toBe('second');
  backends[2].refusal = backends[1].refusal;
  expect(servedBy()).toBe('connection_failed');
});

it('lets the settings and a request order the providers, within what the user is allowed', () => {
  const { backends, servedBy, chain } = chainOf(['own', 'first', 'second'], { order: ['second'] });
  expect(chain.groups(true)).toEqual(['second', 'own', 'first']);
  expect([servedBy(), servedBy({ providers: ['first', 'own'] }), servedBy({}, false)]).toEqual([
    'second',
    'first',
    'own',
  ]);
  expect(() => servedBy({ providers: ['first'] }, false)).toThrow('may not use cloud');
  expect(() => servedBy({ providers: ['third'] })).toThrow('Choose from: second, own, first');
  backends[0].refusal = DOWN;
  expect(() => servedBy({}, false)).toThrow(DOWN);
  expect(() => chainOf(['own'], { order: ['typo'] }).chain.checkOrder()).toThrow('"typo"');
  expect(() => chainOf(['first']).servedBy({}, false)).toThrow('only cloud providers');
});

it('is full when its back end is', () => {
  const { backends, open } = chainOf(['own', 'cloud']);
  const { stream } = open();
  backends[0].isFull = true;
  expect(stream.isFull).toBe(true);
  backends[0].failAll();
  expect(stream.isFull).toBe(false);
});
