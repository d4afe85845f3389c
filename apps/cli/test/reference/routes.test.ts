import { readFileSync } from 'node:fs';
import { controlApi } from '@saywire/desktop-client/control';
import { api, ERROR_CODES, streamOptionsSchema } from '@saywire/protocol';
import { expect, test } from 'vitest';
import { code, expectPageToEndWith, pathOfPage, table } from './page.js';

const NEEDS = { public: 'no key', 'signed-in': 'any key' };

/** The names of a schema's fields, with a question mark after those that may be left out. */
const fieldsOf = (schema) =>
  Object.entries(schema.shape)
    .map(([name, field]) => code(field.safeParse(undefined).success ? `${name}?` : name))
    .join(', ');

const inputOf = ({ query, body, accepts = {} }) =>
  [
    query && `Query: ${fieldsOf(query)}`,
    body && `JSON: ${fieldsOf(body)}`,
    ...Object.entries(accepts).map(([type, schema]) =>
      schema.shape ? `Form: ${fieldsOf(schema)}` : code(type),
    ),
  ]
    .filter(Boolean)
    .join('. ');

const requestOf = ({ method, path }) => code(`${method} ${path}`);

test("the manual lists every one of the gateway's routes", async () => {
  const sections = Object.entries(api).map(([feature, routes]) => {
    const rows = Object.entries(routes).map(([name, route]) => [
      code(name),
      requestOf(route),
      NEEDS[route.access] ?? code(route.access),
      route.summary,
      inputOf(route),
    ]);
    return `### api.${feature}\n\n${table(['Name', 'Request', 'Needs', 'What it does', 'Input'], rows)}`;
  });
  await expectPageToEndWith('http-api.md', sections);
});

test("the manual lists every one of the desktop client's routes", async () => {
  const rows = Object.values(controlApi).map((route) => [requestOf(route), route.summary, inputOf(route)]);
  await expectPageToEndWith('control-api.md', [table(['Request', 'What it does', 'Input'], rows)]);
});

const protocolPage = readFileSync(pathOfPage('protocol.md'), 'utf8').replace(/ +/g, ' ');

test('the page on the protocol has every error code, with its status', () => {
  const rows = Object.entries(ERROR_CODES).map(
    ([name, { status, retryable }]) => `| ${code(name)} | ${status} | ${retryable ? 'yes' : 'no'} |`,
  );
  expect(rows.filter((row) => !protocolPage.includes(row))).toEqual([]);
});

test('the page on the protocol has every option of a stream', () => {
  expect(Object.keys(streamOptionsSchema.shape).filter((name) => !protocolPage.includes(code(name)))).toEqual(
    [],
  );
});
