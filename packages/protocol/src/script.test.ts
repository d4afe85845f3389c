import { expect, it } from 'vitest';
import { parseClientMessage, parseStreamOptions } from './client-messages.js';

it.each([
  [{ language: 'zh-TW' }, 'traditional'],
  [{ language: 'zh_hk' }, 'traditional'],
  [{ language: 'zh-Hant-CN' }, 'traditional'],
  [{ languages: ['en', 'zh-TW'] }, 'traditional'],
  [{ language: 'zh-Hans-HK' }, 'simplified'],
  [{ language: 'yue-CN' }, 'simplified'],
  [{ language: 'zh-TW', script: 'simplified' }, 'simplified'],
  [{ language: 'zh' }, undefined],
  [{ language: 'en-HK' }, undefined],
])('reads the script of %j, and keeps it over a second hop', (options, script) => {
  expect(parseClientMessage(JSON.stringify({ type: 'start', ...options })).script).toBe(script);
  expect(parseStreamOptions(parseStreamOptions(options)).script).toBe(script);
});
