import { expect, it } from 'vitest';
import { postgres } from '../postgres.js';
import { count, gate, recording, said, secondsUsed, SET_UPS, sharedRedis, startRig, until } from './rig.js';

it.for([
  ['Redis, which comes back empty', sharedRedis],
  ['PostgreSQL', postgres],
])('two gateways share a recording, and lose nothing to a crash of %s', async ([, service], context) => {
  const first = await startRig(context, SET_UPS[1], { concurrency: 1, leaseMs: 1000 });
  const { gateway, user, jobs } = first;
  const backends = [first.backend, (await first.another()).backend];
  const crashed = gate();
  for (const backend of backends) backend.hold = () => crashed.opened;
  const long = await jobs.submit(recording(...count(10)));
  await until(() => backends.every(({ heard }) => heard.length > 0));
  const waiting = await jobs.submit(recording(11));

  await (await service()).kill();
  crashed.open();
  await until(() => backends.every(({ streams }) => streams.size === 0));
  await (await service()).start();
  const later = await jobs.submit(recording(12));

  const texts = [];
  for (const { id } of [long, waiting, later])
    texts.push((await jobs.wait(id), await jobs.transcript(id)).text);
  expect(texts).toEqual([said(...count(10)), said(11), said(12)]);
  expect(await secondsUsed(gateway, user)).toBe(12);
});
