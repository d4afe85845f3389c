import { expect, it } from 'vitest';
import { checkRequestOrigin } from './request-origin.js';

const local = { listenHost: '127.0.0.1' };
const open = { listenHost: '0.0.0.0' };
const proxied = { listenHost: '::1', allowedOrigins: ['https://STT.example.com/'] };

it.each([
  ['a program', { host: '127.0.0.1:8470' }, local],
  ['its own page', { host: 'localhost:8470', origin: 'http://localhost:8470' }, local],
  ['its own page over IPv6', { host: '[::1]:8470', origin: 'http://[::1]:8470' }, local],
  ['any name off loopback', { host: 'stt.example.com:443', origin: 'https://stt.example.com' }, open],
  ['a listed proxy', { host: 'stt.example.com', origin: 'https://stt.example.com' }, proxied],
  ['a listed page', { host: 'localhost:8470', origin: 'https://stt.example.com' }, proxied],
])('lets in %s', (_name, headers, policy) => {
  expect(() => checkRequestOrigin(headers, policy)).not.toThrow();
});

it.each([
  ['another site', { host: 'localhost:8470', origin: 'https://other.example' }, local],
  ['another site off loopback', { host: 'stt.example.com', origin: 'https://other.example' }, open],
  ['another port', { host: 'localhost:8470', origin: 'http://localhost:3000' }, local],
  ['a sandboxed page', { host: 'localhost:8470', origin: 'null' }, local],
  ['a rebound name', { host: 'other.example:8470', origin: 'http://other.example:8470' }, local],
  ['a name that only starts like loopback', { host: '127.0.0.1.other.example' }, local],
  ['a listed page under another scheme', { host: 'localhost', origin: 'http://stt.example.com' }, proxied],
])('refuses %s', (_name, headers, policy) => {
  expect(() => checkRequestOrigin(headers, policy)).toThrow(
    expect.objectContaining({ code: 'forbidden_origin' }),
  );
});
