import { dirname } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { SaywireError } from '@saywire/protocol';
import { VERSION, type Logger } from '@saywire/system';
import type { AudioCapture } from '../capture/capture.js';
import { EventHub } from '../control/event-hub.js';
import type { ControlEvent } from '../control/events.js';
import type { DeliverOptions, Status } from '../control/schemas.js';
import { Dictation } from '../dictation/dictation.js';
import { toErrorEvent } from '../dictation/error-report.js';
import type { ErrorReport } from '../dictation/events.js';
import { KeptTakes } from '../dictation/kept-takes.js';
import type { TakeRequest, TakeResult } from '../dictation/machine/state.js';
import { HistoryStore } from '../history/history-store.js';
import type { Desktop } from '../insertion/desktop.js';
import { ServerLink, type ServerAccess } from '../server/server-link.js';
import type { LiveSettings } from '../settings/live-settings.js';
import type { DesktopSettings } from '../settings/schema.js';
import type { Trigger, TriggerEvent } from '../trigger/trigger.js';
import { Assistant } from '../voice-control/assistant/assistant.js';
import { HandsFree } from '../voice-control/hands-free/hands-free.js';
import type { InputDevices } from '../voice-control/sequences/input-devices.js';
import { SequenceFiles } from '../voice-control/sequences/sequence-files.js';
import { Sequences } from '../voice-control/sequences/sequences.js';
import { addSequencePhrases } from '../voice-control/sequences/spoken.js';
import { NamedTargets } from '../voice-control/targets/named-targets.js';
import { logEvent, noticeFor } from './announce.js';

const PRUNE_EVERY_MS = 6 * 3600 * 1000;

/** Everything that touches the user's machine or finds the server. */
export interface Parts {
  trigger: Trigger;
  capture: AudioCapture;
  desktop: Desktop;
  input: InputDevices;
  findServer(settings: DesktopSettings['server']): Promise<ServerAccess>;
  /** Ends a server that `findServer` has started. */
  stopServer?(): Promise<void>;
}

/** Joins the parts to dictation, and keeps all of them in step with the settings. */
export class Core {
  readonly events = new EventHub();
  readonly history: HistoryStore;
  readonly kept: KeptTakes;
  readonly server: ServerLink;
  readonly dictation: Dictation;
  readonly targets: NamedTargets;
  readonly handsFree: HandsFree;
  readonly sequences: Sequences;
  readonly assistant: Assistant;
  /** By what they are about. Each stands until that is put right. */
  private readonly problems = new Map<string, ErrorReport>();
  private pruning: NodeJS.Timeout | undefined;

  constructor(
    readonly parts: Parts,
    readonly settings: LiveSettings,
    readonly folder: string,
    private readonly logger: Logger,
    private readonly toStdout: boolean,
  ) {
    this.history = new HistoryStore(folder, settings.values.history);
    this.kept = new KeptTakes(folder);
    this.server = new ServerLink(
      () => parts.findServer(settings.values.server),
      () => settings.values.dictation.reconnectSeconds * 1000,
    );
    const { history, kept, server, publish } = this;
    const shared = { ...parts, history, kept, server, publish, logger };
    const dictation = (this.dictation = new Dictation(shared, settings.values.dictation));
    const targets = (this.targets = new NamedTargets(folder, parts.desktop));
    this.handsFree = new HandsFree({
      ...shared,
      dictation,
      targets,
      toStdout,
      settings: () => settings.values,
    });
    const files = new SequenceFiles(dirname(settings.describe().file));
    const isOn = (): boolean => settings.values.sequences.enabled;
    this.sequences = new Sequences({ ...parts, targets, files, isOn, publish });
    addSequencePhrases(this.handsFree, this.sequences, parts.desktop, this.complain);
    const { handsFree, sequences } = this;
    this.assistant = new Assistant({
      ...shared,
      handsFree,
      sequences,
      targets,
      settings: () => settings.values,
    });
  }

  async start(): Promise<void> {
    const { settings } = this;
    this.logger.info({ version: VERSION }, 'The desktop client started');
    this.server.findDefaultMode().catch(this.complain);
    const prune = (): void => void this.history.prune().catch(this.complain);
    prune();
    this.pruning = setInterval(prune, PRUNE_EVERY_MS).unref();
    this.setProblem('recovery', settings.recovery, 'bad_settings', 'open-settings');
    await this.parts.trigger.start((event) => this.triggered(event));
    await settings.follow({
      onChange: (values, before) => this.apply(values, before),
      onProblem: (message) => this.setProblem('settings', message, 'bad_settings', 'open-settings'),
    });
    if (settings.values.handsFree.atStart) this.handsFree.listen({ on: true });
  }

  async status(): Promise<Status> {
    return {
      ...this.dictation.status(),
      handsFree: this.handsFree.status(),
      sequence: this.sequences.activity,
      mode: this.settings.values.dictation.mode ?? this.server.defaultMode,
      server: this.server.url,
      problems: [...this.problems.values()],
      keptTakes: await this.kept.count(),
      version: VERSION,
      pid: process.pid,
    };
  }

  withDefaults(request: TakeRequest): TakeRequest {
    return this.toStdout && !request.pane && !request.copy ? { insert: false, ...request } : request;
  }

  async pasteLast(options: DeliverOptions): Promise<void> {
    const { text, raw, mode, keepsCase } = await this.lastResult();
    this.deliver({ text, raw, mode, keepsCase }, options);
  }

  /** Swaps the last insertion for the words as they were heard. Where that is not safe, they are copied. */
  async useRaw(options: DeliverOptions): Promise<void> {
    const { text, raw } = await this.lastResult();
    this.deliver({ text: raw, raw, mode: 'raw' }, { ...options, inPlaceOf: text });
  }

  async wake(): Promise<void> {
    await Promise.all([this.woke(), this.parts.trigger.restart()]);
  }

  async close(): Promise<void> {
    const { trigger, capture, desktop } = this.parts;
    clearInterval(this.pruning);
    this.assistant.forget();
    await this.sequences.close();
    await Promise.all([this.settings.close(), this.dictation.close(), this.handsFree.close()]);
    await Promise.allSettled([trigger.close(), capture.close(), desktop.close(), this.history.settled()]);
    await this.parts.stopServer?.();
    this.events.close();
    this.logger.info('The desktop client stopped');
  }

  private async lastResult(): Promise<TakeResult> {
    let last = this.dictation.lastResult;
    if (!last && this.settings.values.history.enabled)
      [last] = (await this.history.search({ limit: 1 })).entries;
    if (!last)
      throw new SaywireError('not_found', 'There is no text to paste again yet. Dictate something first.');
    return last;
  }

  private deliver(result: TakeResult, request: TakeRequest): void {
    this.dictation.dispatch({
      type: 'start',
      request: this.withDefaults({ ...request, source: { result } }),
    });
  }

  private readonly complain = (error: unknown): void => this.publish(toErrorEvent(error));

  private readonly publish = (event: ControlEvent): void => {
    this.events.publish(event);
    if (event.type === 'started' || event.type === 'recording') this.assistant.hush();
    logEvent(this.logger, event);
    if (event.type === 'completed' || event.type === 'hands-free') this.sequences.follow(event);
    const notice = noticeFor(event);
    if (notice) this.parts.desktop.notify(notice);
  };

  private setProblem(
    about: string,
    message: string | null | undefined,
    code: string,
    recovery: ErrorReport['recovery'],
  ): void {
    if (!message) return void this.problems.delete(about);
    if (this.problems.get(about)?.message === message) return;
    this.problems.set(about, { code, message, recovery });
    this.publish({ type: 'error', take: null, code, message, recovery });
  }

  private triggered(event: TriggerEvent): void {
    const { dispatch } = this.dictation;
    // Esc may be a step of a sequence, which tells that from the user's own.
    if (event.type !== 'escape' || this.sequences.activity?.phase !== 'playing')
      this.assistant.triggered(event);
    switch (event.type) {
      case 'down':
        if (event.assistant) return;
        return dispatch({ type: 'down', request: this.withDefaults({ mode: event.mode }) });
      case 'escape':
        return dispatch({ type: 'cancel' });
      case 'paste-last':
        return void this.pasteLast({}).catch(this.complain);
      case 'use-raw':
        return void this.useRaw({}).catch(this.complain);
      case 'hands-free':
        return this.handsFree.listen({});
      case 'problem':
        return this.setProblem('hotkey', event.message, 'hotkey_unavailable', 'check-hotkey');
      case 'reset':
        if (event.reason === 'lock') this.sequences.stop().catch(this.complain);
        if (event.reason === 'lock') this.handsFree.dispatch({ type: 'leave' });
        return event.reason === 'wake' ? void this.woke().catch(this.complain) : dispatch(event);
      default:
        return dispatch(event);
    }
  }

  private async woke(): Promise<void> {
    this.assistant.cancel();
    this.dictation.dispatch({ type: 'reset', reason: 'wake' });
    this.handsFree.dispatch({ type: 'leave' });
    this.sequences.stop().catch(this.complain);
    this.dictation.reconnect();
    await this.parts.capture.restart();
  }

  private apply(values: DesktopSettings, before: DesktopSettings): void {
    const changed = (section: keyof DesktopSettings): boolean =>
      !isDeepStrictEqual(values[section], before[section]);
    if (!isDeepStrictEqual(values, before)) this.problems.delete('recovery');
    if (changed('dictation')) this.dictation.configure(values.dictation);
    if (changed('hotkey')) this.parts.trigger.configure(values.hotkey);
    if (changed('microphone')) this.parts.capture.configure(values.microphone);
    this.handsFree.configure(values, before);
    if (changed('sequences')) this.sequences.close().catch(this.complain);
    this.assistant.configure(values.assistant, before.assistant);
    if (changed('insertion')) this.parts.desktop.configure(values.insertion);
    if (changed('history')) this.history.configure(values.history).catch(this.complain);
    if (changed('server')) {
      this.server.forget();
      this.server.findDefaultMode().catch(this.complain);
    }
  }
}
