import { encodeWav } from '@saywire/audio/wav';
import { SaywireError } from '@saywire/protocol';
import type { Handlers } from '../control/app.js';
import type { Status } from '../control/schemas.js';
import type { Event, TakeRequest } from '../dictation/machine/state.js';
import { logFile, readLog } from '../logs/log-file.js';
import type { SettingsReply } from '../settings/api-schemas.js';
import type { Core } from './core.js';

export function createHandlers(core: Core): Handlers {
  const { assistant, dictation, handsFree, targets, sequences, history, kept, settings, folder } = core;
  const send = (event: Event): Promise<Status> => {
    dictation.dispatch(event);
    return core.status();
  };
  const begin = (request: TakeRequest): Promise<Status> =>
    send({ type: 'start', request: core.withDefaults(request) });
  const describeSettings = (): SettingsReply => ({
    ...settings.describe(),
    hotkeyWarnings: core.parts.trigger.warnings(settings.values.hotkey),
  });

  return {
    status: () => core.status(),
    events() {
      const events = core.events.subscribe();
      // An overlay that opens later must show the open microphone too.
      if (handsFree.status().listening) handsFree.announce({ again: true });
      sequences.announceAgain();
      assistant.announce({ again: true });
      return events;
    },
    start: begin,
    toggle: (options) => send({ type: 'toggle', request: core.withDefaults(options) }),
    stop: () => send({ type: 'stop' }),
    cancel: () => send({ type: 'cancel' }),
    pause: () => send({ type: 'pause' }),
    resume: () => send({ type: 'resume' }),
    confirm: () => send({ type: 'confirm' }),
    discard: () => send({ type: 'discard' }),
    wake: () => core.wake().then(() => core.status()),
    pasteLast: (options) => core.pasteLast(options).then(() => core.status()),
    useRaw: (options) => core.useRaw(options).then(() => core.status()),
    insert: ({ text, fit = false, ...options }) =>
      begin({ ...options, fit, source: { result: { text, raw: text, mode: 'raw' } } }),

    listen(options) {
      handsFree.listen(options);
      return core.status();
    },
    targets: async () => ({ targets: await targets.list() }),
    nameTarget: (request) => targets.name(request),
    forgetTarget: (_, name) => targets.forget(name),

    sequences: async () => ({ sequences: await sequences.list() }),
    dryRunSequence: (_, name) => sequences.dryRun(name),
    playSequence: (_, name) => sequences.play(name),
    deleteSequence: (_, name) => sequences.delete(name),
    stopSequence: () => sequences.stop(),
    givePoint: () => sequences.point(),
    recordSequence: (request) => sequences.record(request),
    reviewRecording: () => sequences.review(),
    saveRecording: () => sequences.save(),
    discardRecording: () => sequences.discard(),

    assistant: () => assistant.status(),
    ask: (request) => ({ turn: assistant.ask(request) }),
    decide: (decision) => assistant.decide(decision),
    cancelAssistant: () => assistant.cancel(),
    forgetConversation: () => assistant.forget(),

    settings: describeSettings,
    changeSettings: ({ changes }) => settings.change(changes).then(describeSettings),
    microphones: async () => ({ microphones: await core.parts.capture.microphones() }),

    history: (query) => history.search(query),
    exportHistory: ({ search }) => history.csv(search),
    clearHistory() {
      dictation.lastResult = undefined;
      return history.clear();
    },
    async deleteHistory(_, id) {
      if ((await history.get(id)).text === dictation.lastResult?.text) dictation.lastResult = undefined;
      await history.delete(id);
    },
    async reinsert({ raw: wantsRaw, ...options }, id) {
      const { text, raw, mode, keepsCase } = await history.get(id);
      return begin({
        ...options,
        source: { result: wantsRaw ? { text: raw, raw, mode: 'raw' } : { text, raw, mode, keepsCase } },
      });
    },

    keptTakes: async () => ({ takes: await kept.list() }),
    async retryKept(options, keptId) {
      await kept.check(keptId);
      if (dictation.isRetrying(keptId))
        throw new SaywireError('conflict', 'That take is being retried. Wait for it to end.');
      return begin({ ...options, source: { keptId } });
    },
    keptAudio: async (_, id) => encodeWav((await kept.read(id)).audio),
    discardKept: (_, id) => kept.delete(id),

    logs: async ({ limit }) => ({ entries: await readLog(folder, limit), file: logFile(folder) }),
  };
}
