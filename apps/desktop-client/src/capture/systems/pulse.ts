// PulseAudio and PipeWire, through their own programs: ALSA, which decibri uses on Linux, sees the whole sound
// server as one device, and can neither list its microphones nor choose one.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { promisify } from 'node:util';
import { BYTES_PER_SECOND, SAMPLE_RATE_HZ, SaywireError } from '@saywire/protocol';
import { chooseMicrophone, type MicrophoneName, type SoundSystem, type Volume } from '../sound-system.js';

const COMMAND_TIMEOUT_MS = 15_000;
const KEPT_STDERR_CHARS = 500;
const STREAM = [
  '--raw',
  '--format=s16le',
  `--rate=${SAMPLE_RATE_HZ}`,
  '--channels=1',
  '--client-name=Saywire',
];

const field = (text: string, name: string): string =>
  new RegExp(`^\\t?${name}: (.*)$`, 'm').exec(text)?.[1] ?? '';

export class PulseSound implements SoundSystem {
  private readonly env: NodeJS.ProcessEnv;
  /** Saves a look-up between the key and the first sample. */
  private chosen: { device: string; id: string } | undefined;

  readonly mixer = {
    read: (output?: string): Promise<Volume | undefined> => this.readVolume(output),
    write: async ({ output, levels }: Volume): Promise<void> =>
      void (await this.pactl('set-sink-volume', output, ...levels.map(String))),
  };

  constructor(env: NodeJS.ProcessEnv) {
    // The programs translate what they print.
    this.env = { ...env, LC_ALL: 'C' };
  }

  isRunning(): Promise<boolean> {
    return this.pactl('info').then(
      () => true,
      () => false,
    );
  }

  async microphones(): Promise<MicrophoneName[]> {
    return (await this.sources()).map(({ name, isDefault }) => ({ name, isDefault }));
  }

  async *record(device: string | undefined, signal: AbortSignal): AsyncGenerator<Uint8Array> {
    if (!device) this.chosen = undefined;
    else if (this.chosen?.device !== device)
      this.chosen = { device, id: chooseMicrophone(await this.sources(), device).id };
    if (signal.aborted) return;
    const flags = ['--record', '--verbose', '--latency-msec=20', '--stream-name=Dictation', ...STREAM];
    if (this.chosen) flags.push(`--device=${this.chosen.id}`);
    const child = spawn('pacat', flags, { env: this.env, stdio: ['ignore', 'pipe', 'pipe'] });
    const closed = once(child, 'close').catch((error: Error) => void (cause = error.message));
    const stop = (): void => void child.kill('SIGKILL');
    signal.addEventListener('abort', stop);

    let cause: string | undefined;
    let said = '';
    child.stderr.setEncoding('utf8').on('data', (text: string) => {
      said = said.slice(-KEPT_STDERR_CHARS) + text;
      cause ??= /(?:error|failure|failed): (.+)\n/.exec(said)?.[1];
      // The server hands the stream of an unplugged device to any other source, even to what the speakers play.
      if (!said.includes('Stream moved to device')) return;
      cause ??= 'it was unplugged or replaced';
      stop();
    });
    try {
      yield* child.stdout;
      await closed;
      if (signal.aborted) return;
      this.chosen = undefined;
      const problem = `The microphone cannot be recorded (${cause ?? 'the sound server ended the recording'}).`;
      throw new SaywireError(
        'microphone_unavailable',
        `${problem} Check that it is connected, or choose another.`,
      );
    } finally {
      signal.removeEventListener('abort', stop);
      stop();
    }
  }

  async play(pcm: Uint8Array, signal?: AbortSignal): Promise<void> {
    // A cue must come at once. Speech is buffered, so that a busy machine leaves no gaps in it.
    const latencyMs = pcm.length > BYTES_PER_SECOND / 2 ? 1000 : 40;
    const flags = ['--playback', `--latency-msec=${latencyMs}`, '--stream-name=Sounds', ...STREAM];
    const timeout = COMMAND_TIMEOUT_MS + Math.ceil((1000 * pcm.length) / BYTES_PER_SECOND);
    const playing = promisify(execFile)('pacat', flags, { env: this.env, timeout, signal });
    playing.child.stdin?.on('error', () => {}).end(pcm);
    await playing.catch((error: unknown) => {
      if (!signal?.aborted) throw error;
    });
  }

  private async pactl(...args: string[]): Promise<string> {
    return (await promisify(execFile)('pactl', args, { env: this.env, timeout: COMMAND_TIMEOUT_MS })).stdout;
  }

  private async list(kind: 'sources' | 'sinks'): Promise<{ info: string; entries: string[] }> {
    const [info, listing] = await Promise.all([this.pactl('info'), this.pactl('list', kind)]);
    return { info, entries: listing.split(/^(?:Source|Sink) #\d+$/m).slice(1) };
  }

  /** Real microphones come before monitors, which are named after the same hardware. */
  private async sources(): Promise<(MicrophoneName & { id: string })[]> {
    const { info, entries } = await this.list('sources');
    return entries
      .map((entry) => ({ id: field(entry, 'Name'), name: field(entry, 'Description') }))
      .map((source) => ({ ...source, isDefault: source.id === field(info, 'Default Source') }))
      .sort((a, b) => Number(a.id.endsWith('.monitor')) - Number(b.id.endsWith('.monitor')));
  }

  private async readVolume(named: string | undefined): Promise<Volume | undefined> {
    const { info, entries } = await this.list('sinks');
    const output = named ?? field(info, 'Default Sink');
    const entry = entries.find((one) => field(one, 'Name') === output);
    // Turning down an output that is itself being recorded would turn down the speech.
    const recorded = this.chosen?.id ?? field(info, 'Default Source');
    if (!entry || (!named && field(entry, 'Monitor Source') === recorded)) return undefined;
    return {
      output,
      levels: [...field(entry, 'Volume').matchAll(/: (\d+) \//g)].map((match) => Number(match[1])),
    };
  }
}
