// This is not k6. Small stand-ins for its modules let each script's own logic run once against a real server.
import { readFileSync } from 'node:fs';
import { SAMPLE_PATH, startSaywire } from '@saywire/testkit';
import { beforeAll, expect, test, vi } from 'vitest';
import { WebSocket } from 'ws';

const recorded = vi.hoisted(() => ({}));

vi.mock('k6/metrics', () => {
  class Metric {
    constructor(name) {
      this.values = recorded[name] = [];
    }
    add(value) {
      this.values.push(value);
    }
  }
  return { Counter: Metric, Gauge: Metric, Rate: Metric, Trend: Metric };
});

vi.mock('k6/websockets', () => ({
  WebSocket: class extends WebSocket {
    constructor(url, _protocols, { headers }) {
      super(url, { headers });
    }
  },
}));

vi.mock('k6/http', () => ({
  default: {
    file: (data, name) => new File([data], name),
    async asyncRequest(method, url, fields, { headers }) {
      const body = fields && new FormData();
      for (const [name, value] of Object.entries(fields ?? {})) body.set(name, value);
      const reply = await fetch(url, { method, headers, body });
      return { status: reply.status, body: await reply.text() };
    },
  },
}));

let soak;
beforeAll(async () => {
  const token = { SAYWIRE_METRICS_TOKEN: 'a-metrics-token-for-tests' };
  const { url } = await startSaywire([], { env: token });
  vi.stubGlobal('__VU', 1);
  vi.stubGlobal('__ENV', {
    ...token,
    SAYWIRE_SERVER: url,
    THINK_SECONDS: '0.01',
    MINUTES: '0.05',
    HOURS: '0.0001',
  });
  vi.stubGlobal('open', (address) => new Uint8Array(readFileSync(new URL(address))).buffer);
  vi.spyOn(Math, 'random').mockReturnValue(0);
  soak = await import('../soak.ts');
});

test('every scenario of the soak runs, and feeds the metrics that the thresholds name', async () => {
  await Promise.all(Object.values(soak.options.scenarios).map(({ exec }) => soak[exec]()));
  expect(recorded).toMatchObject({
    streams_succeeded: [true, true],
    broken_line_promises: [0, 0],
    jobs_succeeded: [true],
  });
  expect(recorded.gateway_memory_growth[0]).toBeGreaterThan(0);
  const own = Object.keys(soak.options.thresholds).filter((name) => !name.startsWith('http_'));
  expect(Object.keys(recorded)).toEqual(expect.arrayContaining(own));
  expect([recorded.release_to_text.length, recorded.job_time.length]).toEqual([2, 1]);
});

test('a refused stream counts as a failure, and audio in another format is refused', async () => {
  const { speak } = await import('../shared/speak.ts');
  const { pcmOf } = await import('../shared/recording.ts');
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  await speak({ pcm: new Uint8Array(3200), seconds: 1, options: { model: 'none', requestId: 'load-1' } });
  expect(recorded.streams_succeeded.at(-1)).toBe(false);
  expect(warn).toHaveBeenCalledWith('A stream failed: unknown_model (request load-1)');

  const stereo = new Uint8Array(readFileSync(SAMPLE_PATH)).fill(2, 22, 23);
  expect(() => pcmOf(stereo.buffer)).toThrow(/16 kHz mono/);
});
