import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ERROR_CODES, LANGUAGES, LIMITS, SaywireError } from './index.js';
import { languageName, parseClientMessage, parseServerMessage, toLanguageCode } from './index.js';

const seconds = fc.nat(1e8).map((ms) => ms / 1000);
const text = fc.string({ unit: 'grapheme' });
const language = fc.constantFrom(...LANGUAGES);
const message = (type, fields = {}) => fc.record({ type: fc.constant(type), ...fields });
const line = fc.record({
  id: fc.nat().map(String),
  text,
  start: seconds,
  duration: seconds,
  speaker: fc.constant(null),
});

const start = fc.record(
  {
    type: fc.constant('start'),
    language,
    languages: fc.array(language),
    prompt: text,
    hotwords: fc.array(text.map((word) => word.trim())),
    partials: fc.boolean(),
    partialIntervalMs: fc.integer({ min: LIMITS.minPartialIntervalMs, max: LIMITS.maxPartialIntervalMs }),
    resume: fc.record({ streamId: fc.uuid(), offset: seconds, completedLines: fc.nat() }),
  },
  { requiredKeys: ['type'] },
);
const clientMessage = fc.oneof(start, message('flush'), message('stop'), message('cancel'));
const serverMessage = fc.oneof(
  message('ready', { streamId: text, model: text, device: text }),
  message('line.started', { line }),
  message('line.updated', { line, textChanged: fc.boolean() }),
  message('line.completed', { line }),
  message('settled', { offset: seconds }),
  message('flushed', { offset: seconds }),
  message('done', { text, duration: seconds, language: fc.option(language) }),
  message('error', { code: text, message: text, retryable: fc.boolean() }),
);

function failure(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
}

describe.each([
  ['client', parseClientMessage, clientMessage],
  ['server', parseServerMessage, serverMessage],
])('%s messages', (_, parse, valid) => {
  test('survive the wire, less any field from a newer version', () => {
    fc.assert(
      fc.property(valid, (sent) => {
        expect(parse(JSON.stringify({ ...sent, newer: 1 }))).toEqual(sent);
      }),
    );
  });

  test('give a typed error or a message, whatever arrives', () => {
    const damaged = fc.tuple(valid, fc.nat(), fc.jsonValue()).map(([sent, pick, value]) => {
      const keys = Object.keys(sent);
      return JSON.stringify({ ...sent, [keys[pick % keys.length]]: value });
    });
    fc.assert(
      fc.property(fc.oneof(text, fc.json(), damaged), (frame) => {
        const error = failure(() => parse(frame));
        if (error) expect(error).toMatchObject({ name: 'SaywireError', status: 400, retryable: false });
      }),
      { numRuns: 500 },
    );
  });

  test('that are not JSON are not quoted back', () => {
    const error = failure(() => parse('{"prompt": secret'));
    expect([error.code, error.message.includes('secret')]).toEqual(['bad_message', false]);
  });
});

test.each([
  [{ language: 'klingon' }, 'unknown_language', 'language'],
  [{ languages: ['en', 'auto'] }, 'unknown_language', 'languages.1'],
  [{ sampleRate: 44_100 }, 'unsupported_format', 'sampleRate'],
  [{ encoding: 'pcm_f32le' }, 'unsupported_format', 'encoding'],
  [{ channels: 2 }, 'unsupported_format', 'channels'],
  [{ prompt: 'x'.repeat(LIMITS.promptChars + 1) }, 'bad_message', 'prompt'],
  [{ hotwords: Array(LIMITS.hotwords + 1).fill('x') }, 'bad_message', 'hotwords'],
  [{ partialIntervalMs: 1 }, 'bad_message', 'partialIntervalMs'],
  [{ resume: { streamId: 's', offset: -1, completedLines: 0 } }, 'bad_message', 'resume.offset'],
])('%#: a bad start gets its code and names the field', (fields, code, field) => {
  const error = failure(() => parseClientMessage(JSON.stringify({ type: 'start', ...fields })));
  expect(error).toMatchObject({ code, message: expect.stringContaining(`"${field}"`) });
});

test('an unknown type is passed over by clients and refused by servers', () => {
  expect(parseServerMessage('{"type":"newer"}')).toBeUndefined();
  expect(() => parseClientMessage('{"type":"newer"}')).toThrow(SaywireError);
});

test('every language is read by code, locale and English name', () => {
  for (const code of LANGUAGES) {
    const spellings = [code, ` ${code.toUpperCase()} `, `${code}-XX`, `${code}_XX`, languageName(code)];
    expect(spellings.map(toLanguageCode)).toEqual(spellings.map(() => code));
  }
  expect(['nb-NO', 'Mandarin', '', 'constructor'].map(toLanguageCode)).toEqual([
    'no',
    'zh',
    undefined,
    undefined,
  ]);
});

test('errors survive the wire, and an unknown code keeps its message', () => {
  for (const code of Object.keys(ERROR_CODES)) {
    const wire = new SaywireError(code, 'Why.', { retryAfterMs: 5 }).toWire();
    expect(SaywireError.fromWire(JSON.parse(JSON.stringify(wire))).toWire()).toEqual(wire);
  }
  const newer = SaywireError.fromWire({ code: 'toString', message: 'Why.', retryable: true });
  expect(newer).toMatchObject({ code: 'internal', message: 'Why.', retryable: true });
});
