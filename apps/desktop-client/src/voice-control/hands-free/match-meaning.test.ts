import { SaywireClient } from '@saywire/client';
import { expect, it, vi } from 'vitest';
import { MeaningMatcher } from './match-meaning.js';

it('says once that the server does not match by meaning, and stops asking until it is reset', async () => {
  const error = { code: 'unsupported_option', message: 'Intents are off.', retryable: false };
  const fetch = vi.fn(async () => Response.json({ error }, { status: 400 }));
  const access = { url: 'http://localhost' };
  const server = { access: async () => access, client: async () => new SaywireClient({ ...access, fetch }) };
  const told = [];
  const matcher = new MeaningMatcher(server, ({ message }) => told.push(message));
  const match = () => matcher.match('Undo that.', [['scratch that']]);
  expect([await match(), await match()]).toEqual([undefined, undefined]);
  expect([fetch.mock.calls.length, told]).toEqual([1, ['Commands need their exact words. Intents are off.']]);
  matcher.reset();
  await match();
  expect(fetch).toHaveBeenCalledTimes(2);
});
