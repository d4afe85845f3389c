import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { SaywireClient } from '@saywire/client';
import {
  runSaywire,
  SAMPLE_PATH,
  samplePcm,
  startSaywire,
  tempFolder,
  testModelFolder,
} from '@saywire/testkit';
import { expect, test } from 'vitest';
import { startMockLlm } from '../../gateway/test/polish/mock-llm.js';

function machine() {
  const home = tempFolder();
  return { home, run: (args, input?) => runSaywire(args, { env: { SAYWIRE_HOME: home }, input }) };
}

test('set-up offers Ollama, and polish then uses it', async () => {
  const { run } = machine();
  const llm = await startMockLlm();
  llm.models = [
    { name: 'nomic-embed-text', size: 3e9 },
    { name: 'huge:70b', size: 4e10 },
    { name: 'small:3b', size: 2e9 },
  ];
  const setUp = ['polish', 'setup', '--url', llm.url];
  expect((await run(setUp, 'n\n')).stderr).toMatch(/Polish with small:3b\?[^]*Nothing was changed/);
  expect((await run(['polish'], 'um we ship the build today\n')).stdout).toBe('We ship the build today.\n');
  expect((await run(setUp, 'y\n')).stderr).toContain('Saved in');
  expect((await run(['polish', 'um we ship the build today'])).stdout).toBe('We ship the build today.\n');
  expect(llm.requests.map(({ body }) => body.model)).toEqual(['small:3b']);
});

test('the rules go by the kind of app, and can be left out by name', async () => {
  const { run } = machine();
  const text = 'Hi Tom, it costs five dollars. Best regards, Ann.';
  expect((await run(['polish', text])).stdout).toBe('Hi Tom,\n\nIt costs $5.\n\nBest regards,\nAnn\n');
  expect((await run(['polish', '--app-kind', 'chat', '--skip-rules', 'Numbers, code', text])).stdout).toBe(
    `${text}\n`,
  );
  expect((await run(['polish', '--skip-rules', 'digits', text])).stderr).toMatch(
    /no rules named "digits". Choose from fillers/,
  );
});

test('a dictionary is imported, switched, exported, and shapes a transcript with no server running', async () => {
  const { home, run } = machine();
  const file = join(home, 'words.csv');
  writeFileSync(file, 'Spoken;Written\r\nhello;=Howdy\r\nthe;THE\r\n');
  expect((await run(['dictionary', 'import', file, '--team'])).stdout).toContain('Added 2 entries');
  expect((await run(['dictionary', '--team', 'disable', 'THE'])).stdout).toBe('Disabled 1 entry.\n');
  await run(['dictionary', 'export', file, '--team']);
  expect(readFileSync(file, 'utf8')).toMatch(/^\ufeff"text",.*\r\n"the","THE",,"no".*\r\n"hello","'=Howdy"/);

  const { stdout, stderr } = await run([
    'transcribe',
    SAMPLE_PATH,
    '--model',
    await testModelFolder(),
    '--polish',
    'light',
    '--json',
  ]);
  const { text, raw, mode, lines } = JSON.parse(stdout);
  expect([text, mode]).toEqual([raw.replace(/hello/i, '=Howdy'), 'clean']);
  expect(lines[0].text).toMatch(/^hello/i);
  expect(stderr).toContain('No LLM is set up');
});

test('with 500 terms, silence and noise give nothing and a spoken term survives', async () => {
  const server = await startSaywire([]);
  try {
    const client = new SaywireClient({ url: server.url });
    const syllables = ['Ka', 'lor', 'mi', 'zen', 'tu', 'vex', 'ra', 'dol'];
    const names = Array.from({ length: 499 }, (_, index) =>
      [...index.toString(8).padStart(3, '0')].map((digit) => syllables[digit]).join(''),
    );
    expect((await client.dictionary().import(new Blob([[...names, 'hello'].join('\n')]))).added).toBe(500);
    let seed = 1;
    const noise = Int16Array.from(
      { length: 48_000 },
      () => ((seed = (seed * 48_271) % 2_147_483_647) % 6000) - 3000,
    );
    for (const pcm of [new Int16Array(48_000), noise]) {
      const stream = client.stream({ polish: 'clean' });
      stream.write(pcm);
      expect((await stream.stop()).text).toBe('');
    }
    const { stdout } = await runSaywire(['listen', '-', '--polish', 'clean', '--server', server.url], {
      input: Buffer.from((await samplePcm()).slice().buffer),
    });
    expect(stdout).toMatch(/^hello\b.*\n$/i);
    expect(names.filter((name) => stdout.includes(name))).toEqual([]);
  } finally {
    await server.stop();
  }
});
