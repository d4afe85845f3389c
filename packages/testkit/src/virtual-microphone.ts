import { execFile, type ChildProcess } from 'node:child_process';
import { join } from 'node:path';
import { pipeline, Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';

export const VIRTUAL_MICROPHONE_PROGRAMS = ['pulseaudio', 'pacat', 'pactl'];

const PLAY = ['--playback', '--device=room', '--raw', '--format=s16le', '--rate=16000', '--channels=1'];

export interface VirtualMicrophone {
  /** For PULSE_SERVER. */
  server: string;
  /** Resolves once the audio has been played, in real time. */
  say(pcm: Int16Array): Promise<void>;
}

/** About -75 dBFS. A real microphone is never wholly silent, and one that is counts as muted. */
function* hiss(): Generator<Uint8Array> {
  const second = Int16Array.from({ length: 16_000 }, () => Math.round((Math.random() - 0.5) * 20));
  for (;;) yield new Uint8Array(second.buffer);
}

/**
 * A private PulseAudio whose default source hears one null sink, and whose default output is another.
 * `start` runs a program with its input as a pipe, and is to end it later.
 */
export async function startVirtualMicrophone(
  folder: string,
  start: (program: string, args: string[], env: NodeJS.ProcessEnv) => ChildProcess,
): Promise<VirtualMicrophone> {
  const socket = join(folder, 'pulse.sock');
  const server = `unix:${socket}`;
  const env = { PATH: process.env.PATH, HOME: folder, XDG_RUNTIME_DIR: folder, PULSE_SERVER: server };
  const modules = [
    'module-null-sink sink_name=speakers norewinds=1',
    'module-null-sink sink_name=room norewinds=1 rate=16000 channels=1',
    `module-native-protocol-unix socket=${socket} auth-anonymous=1`,
  ];
  const flags = [
    '-n',
    '--exit-idle-time=-1',
    '--use-pid-file=no',
    ...modules.flatMap((name) => ['-L', name]),
  ];
  const pulse = start('pulseaudio', flags, env);
  const pactl = (...args: string[]): Promise<unknown> => promisify(execFile)('pactl', args, { env });
  while (!(await pactl('set-default-sink', 'speakers').catch(() => false))) {
    if (pulse.exitCode !== null) throw new Error(`pulseaudio ended with code ${pulse.exitCode}.`);
    await sleep(50);
  }
  await pactl('set-default-source', 'room.monitor');
  pipeline(Readable.from(hiss()), start('pacat', [...PLAY, '--latency-msec=40'], env).stdin!, () => {});

  async function say(pcm: Int16Array): Promise<void> {
    // The whole clip is buffered, so that a busy machine leaves no gaps in it.
    const playing = promisify(execFile)('pacat', [...PLAY, '--latency-msec=10000'], { env });
    playing.child.stdin!.end(new Uint8Array(pcm.buffer, pcm.byteOffset, pcm.byteLength));
    await playing;
  }
  return { server, say };
}
