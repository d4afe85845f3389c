import { ROOT } from '@saywire/testkit';
import { expect, onTestFinished, test } from 'vitest';
import { Installation } from '../../../../scripts/release/installation.js';
import { pinnedReleases, readPin } from '../../../../scripts/release/pins.js';
import { lostFacts, SURFACE } from '../../../../scripts/release/surface/surface.js';

test.for(Object.keys(SURFACE))('nothing that was released is lost from the %s', async (area) => {
  const installation = new Installation(ROOT);
  onTestFinished(() => installation.close());
  const today = await SURFACE[area](installation);
  expect(pinnedReleases()).not.toEqual([]);
  for (const release of pinnedReleases()) {
    const released = readPin(release, `surface/${area}`);
    expect(released).not.toEqual({});
    expect(lostFacts(released, today), `Lost since ${release}`).toEqual([]);
  }
});

test('a fact is lost when it goes or its promise weakens, and not when others are added', () => {
  const released = { gone: [], route: ['body a?', 'body b', '200 c!', '200 d', '200 e'] };
  const today = { added: [], route: ['body a', 'body b?', '200 c', '200 d!', '200 f'] };
  expect(lostFacts(released, today)).toEqual(['gone', 'route: body a?', 'route: 200 c!', 'route: 200 e']);
});
