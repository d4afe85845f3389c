import { statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { SaywireError, type Voiceprint } from '@saywire/protocol';
import { SPEAKER_MODEL_FILES } from '@saywire/speakers';
import { availableCores, homeFolders, logFailure } from '@saywire/system';
import { reportChild, type ChildMonitoring } from '../metrics/metrics.js';
import { shuttingDown } from '../scheduling/admission.js';
import type { SttServerOptions } from '../settings.js';
import { FileSpeakers } from './file-speakers.js';
import { LiveSpeakers } from './live-speakers.js';
import { SpeakerPool } from './speaker-pool.js';
import type { OpenSpeakers, SpeakerOptions } from './stream-speakers.js';

const MAX_CHILDREN = 8;
/** Models that failed are tried again when their files change, or after this long. */
const RETRY_AFTER_MS = 60_000;
const FILE_NAMES = Object.values(SPEAKER_MODEL_FILES);

type SpeakerSettings = Pick<SttServerOptions, 'speakerModels' | 'modelsFolder' | 'speakers'>;

/** Changes when either file does. Undefined unless both are there. */
function fingerprint(folder: string): string | undefined {
  try {
    return FILE_NAMES.map((name) => statSync(join(folder, name)))
      .map(({ size, mtimeMs }) => `${size}@${mtimeMs}`)
      .join();
  } catch {
    return undefined;
  }
}

/** A folder that was named must hold the models. The default one may be filled later. */
export function checkSpeakerModels({ speakerModels }: SpeakerSettings): void {
  if (speakerModels === undefined || fingerprint(speakerModels)) return;
  const message = `${speakerModels} must be a folder with ${FILE_NAMES.join(' and ')}. Check --speaker-models.`;
  throw new SaywireError('bad_model', message);
}

/** The server's speaker models. Nothing is loaded until a stream needs them, so they may be pulled while it runs. */
export class SpeakerService {
  private readonly folder: string;
  private current: { pool: SpeakerPool; files: string; sinceMs: number } | undefined;
  private closed = false;

  constructor(
    private readonly settings: SpeakerSettings,
    private readonly monitoring: ChildMonitoring,
  ) {
    const { speakerModels, modelsFolder = homeFolders().models } = settings;
    this.folder = resolve(speakerModels ?? join(modelsFolder, 'speakers'));
  }

  get pids(): (number | undefined)[] {
    return this.current?.pool.pids ?? [];
  }

  /** Undefined for a stream that gets no speakers. Throws if it asked for them and cannot have them. */
  forStream(options: SpeakerOptions): OpenSpeakers | undefined {
    const speakers = options.speakers ?? (options.speakerCount === undefined ? undefined : true);
    const isFile = options.priority === 'file';
    if (speakers === false || (!speakers && (isFile || this.settings.speakers === false))) return undefined;
    const pool = speakers ? this.requirePool() : this.findPool();
    if (!pool) return undefined;
    return (host) => new (isFile ? FileSpeakers : LiveSpeakers)(pool, { ...options, speakers }, host);
  }

  /** `readSample` is called only if there are models to make a voiceprint with. */
  async makeVoiceprint(readSample: () => Promise<Int16Array>): Promise<Voiceprint> {
    const pool = this.requirePool();
    const pcm = await readSample();
    await pool.started;
    return pool.run('file', 'makeVoiceprint', pcm);
  }

  async close(): Promise<void> {
    this.closed = true;
    await this.current?.pool.close();
  }

  private requirePool(): SpeakerPool {
    if (this.closed) throw shuttingDown();
    const pool = this.findPool();
    if (pool) return pool;
    const advice = 'Run `saywire models pull speakers` on it, or give it --speaker-models.';
    throw new SaywireError('unsupported_option', `This server has no speaker models. ${advice}`);
  }

  private findPool(): SpeakerPool | undefined {
    const files = fingerprint(this.folder);
    if (!files) return undefined;
    const { current } = this;
    const isStale = current?.files !== files || performance.now() - current.sinceMs > RETRY_AFTER_MS;
    if (current && !(current.pool.failed && isStale)) return current.pool;
    current?.pool.close().catch(logFailure(this.monitoring.logger, 'Closing the speaker processes'));
    const pool = new SpeakerPool({
      folder: this.folder,
      maxChildren: Math.min(MAX_CHILDREN, availableCores()),
      onState: reportChild('speakers', this.monitoring),
    });
    this.current = { pool, files, sinceMs: performance.now() };
    return pool;
  }
}
