import { expect, test } from 'vitest';
import { toEndpoint } from './endpoint.js';

test.each([
  ['localhost:8470', 'ws://localhost:8470/v1/stream'],
  [' HTTP://[::1]:8470/ ', 'ws://[::1]:8470/v1/stream'],
  ['https://example.com/speech/', 'wss://example.com/speech/v1/stream'],
  ['wss://example.com/v1/stream', 'wss://example.com/v1/stream'],
  ['ws-box:8470', 'ws://ws-box:8470/v1/stream'],
])('reads %s', (address, streamUrl) => {
  expect(toEndpoint(address, undefined).streamUrl).toBe(streamUrl);
});

test.each([
  ['', undefined],
  ['ftp://example.com', undefined],
  ['http://me:secret@example.com', undefined],
  ['http://example.com/?key=secret', undefined],
  ['http://example.com', 'secret\r\nx: y'],
])('refuses %j with key %j, quoting neither', (address, key) => {
  expect(() => toEndpoint(address, key)).toThrow(/^The (server address|API key)(?!.*secret)/);
});
