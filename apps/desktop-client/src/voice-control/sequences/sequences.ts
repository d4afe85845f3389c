import { SaywireError } from '@saywire/protocol';
import type { DictationEvent } from '../../dictation/events.js';
import type { HandsFreeEvent } from '../hands-free/schemas.js';
import { dryRun, revisionOf } from './dry-run.js';
import type { InputDevices } from './input-devices.js';
import { Player } from './player.js';
import { Recorder, type RecordedSequence } from './recorder.js';
import type {
  DryRun,
  RecordRequest,
  Review,
  SequenceActivity,
  SequenceEvent,
  SequenceSummary,
} from './schemas.js';
import type { SequenceFiles } from './sequence-files.js';
import type { TargetParts } from './step-target.js';
import { describeStep } from './steps.js';

/** Captured keys do not stay in memory for good. */
const REVIEW_MS = 30 * 60_000;
const TURN_ON =
  'Action sequences are off. Turn them on with "saywire settings", or set sequences.enabled to true in desktop.toml.';

export interface SequencesParts extends TargetParts {
  files: SequenceFiles;
  input: InputDevices;
  isOn(): boolean;
  publish(event: SequenceEvent): void;
}

interface PlayOptions {
  signal?: AbortSignal;
  /** Fails at the first step that may reach a terminal, as the windows can change after a dry run. */
  avoidTerminals?: boolean;
  /** A dry run's. Nothing is played if the steps have changed since. */
  revision?: string;
}

type Draft = RecordedSequence & { request: RecordRequest; wasShown: boolean; expiry: NodeJS.Timeout };

/** Does one thing at a time: records, holds a recording for review, or plays. */
export class Sequences {
  activity: SequenceActivity | undefined;
  private worker: Player | Recorder | undefined;
  private working: Promise<unknown> = Promise.resolve();
  private draft: Draft | undefined;

  constructor(private readonly parts: SequencesParts) {}

  /** While it is off, nothing is recorded or played. */
  get isOn(): boolean {
    return this.parts.isOn();
  }

  names = (): Promise<string[]> => this.parts.files.names();
  list = (): Promise<SequenceSummary[]> => this.parts.files.list();
  delete = (name: string): Promise<void> => this.parts.files.delete(name);
  /** Does nothing on the desktop. Rejects for an unknown name or an invalid file. */
  dryRun = async (name: string): Promise<DryRun> => dryRun(await this.parts.files.read(name), this.parts);

  /** Resolves after the last step. Rejects with `cancelled` once stopped, and otherwise names the step that failed. */
  async play(said: string, { signal, avoidTerminals, revision }: PlayOptions = {}): Promise<void> {
    const { name, steps } = await this.parts.files.read(said);
    if (revision && revision !== revisionOf({ steps }))
      throw new SaywireError('conflict', `"${name}" has changed since it was checked. Ask for it again.`);
    this.checkFree();
    const onAsk = (prompt?: string): void =>
      this.enter({ phase: prompt ? 'asking' : 'playing', name, prompt });
    const player = (this.worker = new Player({ ...this.parts, avoidTerminals, onAsk }));
    signal?.addEventListener('abort', player.stop);
    if (signal?.aborted) player.stop();
    this.enter({ phase: 'playing', name });
    const playing = player.play(name, steps).finally(() => {
      signal?.removeEventListener('abort', player.stop);
      this.worker = undefined;
    });
    this.working = playing.then(
      () => this.enter(undefined, `Played "${name}"`),
      (error: unknown) => this.enter(undefined, SaywireError.from(error).message),
    );
    await this.working;
    return playing;
  }

  /** Answers a step that asks for a point, with where the pointer is. */
  point(): void {
    if (!(this.worker instanceof Player && this.worker.point()))
      throw new SaywireError('conflict', 'No sequence is asking for a point.');
  }

  /** Resolves once keys are being heard. The user is told before that. */
  async record(request: RecordRequest): Promise<void> {
    await this.parts.files.pathFor(request);
    this.checkFree();
    const recorder = (this.worker = new Recorder(this.parts));
    this.enter({ phase: 'recording', name: request.name });
    await new Promise<void>((resolve, reject) => {
      this.working = recorder
        .record(resolve)
        .finally(() => (this.worker = undefined))
        .then(
          (recording) => this.hold(request, recording),
          (error: Error) => {
            this.enter(undefined, 'Nothing was recorded');
            reject(error);
          },
        );
    });
  }

  /** Stops what is playing, or ends the recording. */
  async stop(): Promise<void> {
    this.worker?.stop();
    await this.working;
  }

  /** Whoever asks for this must show it to the user: it is what allows `save`. */
  review(): Review {
    const draft = this.waitingDraft();
    draft.wasShown = true;
    return { name: draft.request.name, steps: draft.steps.map(describeStep), notes: draft.notes };
  }

  async save(): Promise<void> {
    const { request, steps, wasShown } = this.waitingDraft();
    if (!wasShown) {
      const advice = 'Open "saywire settings", or run "saywire sequences review".';
      throw new SaywireError('conflict', `Check the recorded keys before you save them. ${advice}`);
    }
    await this.parts.files.save(request, { steps });
    this.dropDraft(`Saved "${request.name}"`);
  }

  async discard(): Promise<void> {
    if (this.worker instanceof Recorder) await this.stop();
    this.dropDraft('The recording was discarded');
  }

  /** Text that dictation inserts during a recording becomes a step. */
  follow(event: Extract<DictationEvent, { type: 'completed' }> | HandsFreeEvent): void {
    const done = event.type === 'completed' ? event : event.outcome;
    if (!(this.worker instanceof Recorder) || !done?.text) return;
    if (done.delivery === 'paste' || done.delivery === 'accessibility')
      this.worker.addText(event.type === 'hands-free' ? `${done.text} ` : done.text);
  }

  /** For a subscriber that comes late, and must show that keys are being recorded. */
  announceAgain(): void {
    if (this.activity)
      this.parts.publish({ type: 'sequence', take: null, activity: this.activity, again: true });
  }

  async close(): Promise<void> {
    await this.stop();
    await this.discard();
  }

  private checkFree(): void {
    if (!this.isOn) throw new SaywireError('unsupported_option', TURN_ON);
    if (this.parts.input.obstacle) throw new SaywireError('device_unavailable', this.parts.input.obstacle);
    if (!this.activity) return;
    const { phase, name } = this.activity;
    const state = {
      recording: 'is being recorded. End that',
      reviewing: 'is not saved yet. Save or discard it',
    };
    const busy = phase === 'recording' || phase === 'reviewing' ? state[phase] : 'is playing. Stop it';
    throw new SaywireError('conflict', `"${name}" ${busy} first.`);
  }

  private hold(request: RecordRequest, recording: RecordedSequence): void {
    if (recording.steps.length === 0) return this.enter(undefined, 'Nothing was recorded');
    const expiry = setTimeout(() => this.dropDraft('The recording was not saved in time'), REVIEW_MS).unref();
    this.draft = { ...recording, request, wasShown: false, expiry };
    this.enter({ phase: 'reviewing', name: request.name });
  }

  private waitingDraft(): Draft {
    if (this.draft) return this.draft;
    const advice = this.worker instanceof Recorder ? 'End it with Esc first.' : 'Record one first.';
    throw new SaywireError('not_found', `No recording waits for review. ${advice}`);
  }

  private dropDraft(outcome: string): void {
    if (!this.draft) return;
    clearTimeout(this.draft.expiry);
    this.draft = undefined;
    this.enter(undefined, outcome);
  }

  private enter(activity: SequenceActivity | undefined, outcome?: string): void {
    this.activity = activity;
    this.parts.publish({ type: 'sequence', take: null, activity, outcome });
  }
}
