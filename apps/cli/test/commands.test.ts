import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ffmpegPath } from '@saywire/audio';
import { LinePromiseChecker } from '@saywire/protocol';
import {
  needsProgram,
  ROOT,
  runSaywire,
  SAMPLE_PATH,
  spawnSaywire,
  startSaywire,
  tempFolder,
} from '@saywire/testkit';
import { beforeAll, describe, expect, test, vi } from 'vitest';

const WAIT_MS = 120_000;
const words = (text) =>
  text
    .toLowerCase()
    .match(/[a-z]+/g)
    ?.join(' ');
const SAID = words(readFileSync(SAMPLE_PATH.replace(/wav$/, 'txt'), 'utf8'));
const sampleWav = readFileSync(SAMPLE_PATH);
const jsonLines = (text) =>
  text
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

const cwd = tempFolder();
const convert = (name, ...args) =>
  execFileSync(ffmpegPath(), ['-v', 'error', '-i', SAMPLE_PATH, ...args, join(cwd, name)]);

let server;
const remote = (args, options) => runSaywire([...args, '--server', server.url], { cwd, ...options });
beforeAll(async () => {
  server = await startSaywire(['--json', '--workers', '1', '--device', 'cpu']);
});

describe('transcribe', () => {
  test('needs no running server', async () => {
    const { code, stdout } = await runSaywire([
      'transcribe',
      SAMPLE_PATH,
      '-m',
      'whisper-tiny',
      '--workers',
      '1',
    ]);
    expect(words(stdout)).toBe(SAID);
    expect(code).toBe(0);
  });

  test('prints files in order, past bad ones, with the words of a truncated one', async () => {
    convert('-réunion: 1.WAV', '-f', 'mp3', '-b:a', '64k');
    convert('quiet.wav', '-af', 'volume=-90dB,pan=stereo|c0=c0|c1=-1*c0', '-c:a', 'pcm_f32le');
    writeFileSync(join(cwd, 'empty.wav'), '');
    writeFileSync(join(cwd, 'cut.wav'), sampleWav.subarray(0, sampleWav.length * 0.6));
    const files = ['-réunion: 1.WAV', 'empty.wav', 'cut.wav', 'quiet.wav'];
    const { code, stdout, stderr } = await runSaywire(
      ['transcribe', '--json', '--server', server.url, '--', ...files],
      { cwd },
    );
    const [named, cut, quiet] = jsonLines(stdout);
    expect(Object.keys(named)).toEqual(['file', 'duration', 'language', 'text', 'lines']);
    expect(named).toMatchObject({ file: files[0], language: 'en', duration: expect.closeTo(6.5, 0) });
    expect([words(named.text), words(quiet.text)]).toEqual([SAID, SAID]);
    expect(cut).toMatchObject({ text: expect.stringMatching(/short test/), error: { code: 'bad_audio' } });
    expect(stderr).toMatch(/^saywire: empty.wav: .*empty.*\nsaywire: cut.wav: .*truncated.*\n$/);
    expect(code).toBe(1);
  });

  test('writes subtitles into a folder', async () => {
    const { stdout } = await remote(['transcribe', SAMPLE_PATH, '--format', 'SRT', '--output', 'subs']);
    expect(stdout).toBe(`${join('subs', 'hello.srt')}\n`);
    const subtitles = readFileSync(join(cwd, 'subs/hello.srt'), 'utf8');
    expect(subtitles).toMatch(/^1\n00:00:00,\d{3} --> 00:00:0\d,\d{3}\n/);
    expect(words(subtitles)).toBe(SAID);
  });
});

describe('listen', () => {
  test('prints only final text to a pipe', async () => {
    const { code, stdout } = await remote(['listen', '-'], { input: sampleWav.subarray(44) });
    expect(words(stdout)).toBe(SAID);
    expect(stdout).not.toMatch(/[^\P{Cc}\n]/u);
    expect(code).toBe(0);
  });

  test('completes the open line at Ctrl-C, with a server of its own', async () => {
    const command = await spawnSaywire(['listen', '-', '--json', '-m', 'whisper-tiny', '--workers', '1']);
    // It stops inside a word and the pipe stays open, so only the interruption can complete the line.
    command.child.stdin.write(sampleWav.subarray(0, 44 + 38_400));
    await vi.waitUntil(() => command.output.stdout.includes('line.started'), WAIT_MS);
    const { code, stdout } = await command.stop('SIGINT');
    const messages = jsonLines(stdout);
    const checker = new LinePromiseChecker();
    for (const message of messages) checker.accept(message);
    expect(messages.slice(-2)).toMatchObject([
      { type: 'line.completed', line: { text: expect.stringMatching(/welcome/i) } },
      { type: 'done' },
    ]);
    expect(code).toBe(0);
  });

  test('plays a file at its own pace in a narrow terminal, and leaves only the final text', async (context) => {
    const program = needsProgram(context, 'tmux');
    const env = { PATH: process.env.PATH, HOME: cwd, SHELL: '/bin/sh' };
    const tmux = (...args) =>
      execFileSync(program, ['-S', join(cwd, 'tmux'), ...args], { encoding: 'utf8', env });
    const command = [
      process.execPath,
      join(ROOT, 'apps/cli/dist/main.js'),
      'listen',
      SAMPLE_PATH,
      '--server',
      server.url,
    ];
    const startedMs = performance.now();
    tmux(
      'new-session',
      '-d',
      '-x',
      '16',
      '-y',
      '30',
      'sh',
      '-c',
      '"$@"; echo "[$?]"; sleep 600',
      'sh',
      ...command,
    );
    context.onTestFinished(() => void tmux('kill-server'));
    await vi.waitUntil(() => /\[\d+\]/.test(tmux('capture-pane', '-p')), { timeout: WAIT_MS, interval: 250 });
    const screen = tmux('capture-pane', '-p', '-e', '-J');
    expect(words(screen)).toBe(SAID);
    expect(screen).toContain('[0]');
    expect(performance.now() - startedMs).toBeGreaterThan(6500);
  });
});

describe('serve', () => {
  test('serves the page', async () => {
    expect(await (await fetch(server.url)).text()).toMatch(/<title>.*Saywire/);
  });

  test('printed one line about itself, and ends cleanly at Ctrl-C', async () => {
    const { code, stdout } = await server.stop('SIGINT');
    expect(jsonLines(stdout)).toMatchObject([{ url: server.url, model: 'whisper-tiny', device: 'cpu' }]);
    expect(code).toBe(0);
  });
});
