import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runSaywire, SAMPLE_PATH, spawnSaywire, tempFolder } from '@saywire/testkit';
import { expect, test, vi } from 'vitest';

function home(files = {}) {
  const folder = tempFolder();
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text, { mode: 0o600 });
  const run = (line, { env, ...options } = {}) =>
    runSaywire(Array.isArray(line) ? line : line.split(' '), {
      ...options,
      env: { SAYWIRE_HOME: folder, ...env },
    });
  const json = async (line, options) => JSON.parse((await run(`${line} --json`, options)).stdout);
  return { folder, run, json, read: (name) => readFileSync(join(folder, name), 'utf8') };
}

test("show gives each value's source, and the working directory's files count for nothing", async () => {
  const { json, folder } = home({
    'settings.toml': '[server]\nport = 1\nhost = "file"\n[engine]\nworkers = 1\nspeakerModels = "voices"',
    'secrets.env': 'SAYWIRE_SERVER_PORT=2\nSAYWIRE_SERVER_HOST=secrets\nSAYWIRE_API_KEY=hush',
  });
  const cwd = home({ '.env': 'SAYWIRE_ENGINE_THREADS=9', 'secrets.env': 'SAYWIRE_ENGINE_THREADS=9' }).folder;
  const shown = await json('config show', { cwd, env: { SAYWIRE_SERVER_PORT: '3' } });
  expect(shown.settings).toMatchObject({
    'server.port': { value: 3, layer: 'environment' },
    'server.host': { value: 'secrets', layer: 'secrets' },
    'engine.workers': { value: 1, place: `${join(folder, 'settings.toml')}, line 5` },
    'engine.speakerModels': { value: join(folder, 'voices') },
    'engine.threads': { value: null, layer: 'default' },
  });
  expect(shown.secrets.SAYWIRE_API_KEY).toMatchObject({ value: '********', layer: 'secrets' });
});

test('a secret comes from standard input, and is in no output and no export', async () => {
  const toml =
    '# was hush\n[polish.endpoints.a]\nservice = "vllm"\nmodel = "m"\nurl = "http://me:hush@127.0.0.1/"';
  const { run, read, folder } = home({ 'settings.toml': toml });
  const results = [await run('config set GROQ_API_KEY hush')];
  expect(results[0].code).toBe(2);
  expect(existsSync(join(folder, 'secrets.env'))).toBe(false);
  results.push(await run('config set GROQ_API_KEY', { input: 'hush\r\n' }), await run('config show'));
  const exported = await run('config export');
  expect(JSON.stringify([...results, exported])).not.toContain('hush');
  expect(read('secrets.env')).toMatch(/^GROQ_API_KEY=hush$/m);
  expect(statSync(join(folder, 'secrets.env')).mode & 0o777).toBe(0o600);

  const other = home({ 'settings.toml': '# old' });
  expect((await other.run('config import -', { input: exported.stdout })).code).toBe(0);
  expect([other.read('settings.toml'), other.read('settings.toml.1.bak')]).toEqual([
    exported.stdout,
    '# old',
  ]);
});

test('a broken file stops serve at its line, and path, set and unset can mend it', async () => {
  const { run, read, folder } = home({ 'settings.toml': '# ours\n[server]\nprot = 9000\nhost = “a”\n' });
  expect((await run('config path')).stdout).toBe(`${join(folder, 'settings.toml')}\n`);
  expect((await run('config set server.host 127.0.0.1')).code).toBe(0);
  expect(await run('serve')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(
      'settings.toml, line 3: server.prot is not a setting. Did you mean server.port?',
    ),
  });
  await run('config unset server.prot');
  expect(read('settings.toml')).toBe('# ours\n[server]\nhost = "127.0.0.1"\n');
});

test('transcribe takes its model from the file, and a flag comes first', async () => {
  const { run } = home({ 'settings.toml': 'engine.model = "./from-file"' });
  expect((await run(['transcribe', SAMPLE_PATH])).stderr).toContain('from-file');
  expect((await run(['transcribe', SAMPLE_PATH, '--model', './from-flag'])).stderr).toContain('from-flag');
});

test('providers are added with their keys, and a gateway that runs on them gives their health', async () => {
  const { run, json, folder } = home({ 'settings.toml': '[server]\nrole = "gateway"\nport = 0\n' });
  const env = { GROQ_API_KEY: '' };
  expect(await run('providers add groq', { env })).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('GROQ_API_KEY'),
  });
  await run('providers add groq --key-stdin --url http://127.0.0.1:1/v1', { input: 'hush\n', env });
  await run('providers add vllm --model gone --url http://127.0.0.1:1/v1', { env });
  const server = await spawnSaywire(['serve'], { env: { ...env, SAYWIRE_HOME: folder } });
  await vi.waitFor(() => expect(server.output.stdout).toMatch(/ready.*127\.0\.0\.1:(?!8470\b)/), {
    timeout: 120_000,
  });
  await run('providers add openai --first --key-env GROQ_API_KEY', { env });
  await run('providers add ollama --model small');

  const { providers } = await json('providers --check', { env });
  await server.stop();
  expect(providers.filter(({ configured }) => configured)).toMatchObject([
    { name: 'openai', order: 1, health: 'needs a restart' },
    { name: 'groq', order: 2, health: 'ok', key: { variable: 'GROQ_API_KEY', present: true } },
    { name: 'vllm', health: 'failing', problem: expect.stringContaining('could not be reached') },
    { name: 'ollama', kind: 'llm', model: 'small', key: null, health: 'needs a restart' },
  ]);
});

test('removing a provider takes it out of the order and the rules', async () => {
  const { run, json } = home({
    'settings.toml': `backends.order = ["groq", "own"]
cloud.groq.enabled = true
polish.endpoints.groq = { service = "groq", model = "m" }
[[polish.rules]]
endpoints = ["groq"]`,
  });
  expect((await run('providers remove groq')).stderr).toContain('--speech or --llm');
  await run('providers remove groq --llm');
  await run('providers remove groq');
  expect((await json('config show')).settings).toMatchObject({
    'backends.order': { value: ['own'] },
    'cloud.groq.enabled': { value: false },
    'polish.endpoints': { value: {} },
    'polish.rules.0.endpoints': { value: [] },
  });
});
