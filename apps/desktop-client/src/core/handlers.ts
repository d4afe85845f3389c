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
    start: ({ body }) => begin(body),
    toggle: ({ body }) => send({ type: 'toggle', request: core.withDefaults(body) }),
    stop: () => send({ type: 'stop' }),
    cancel: () => send({ type: 'cancel' }),
    pause: () => send({ type: 'pause' }),
    resume: () => send({ type: 'resume' }),
    confirm: () => send({ type: 'confirm' }),
    discard: () => send({ type: 'discard' }),
    wake: () => core.wake().then(() => core.status()),
    pasteLast: ({ body }) => core.pasteLast(body).then(() => core.status()),
    useRaw: ({ body }) => core.useRaw(body).then(() => core.status()),
    insert: ({ body: { text, fit = false, ...options } }) =>
      begin({ ...options, fit, source: { result: { text, raw: text, mode: 'raw' } } }),

    listen({ body }) {
      handsFree.listen(body);
      return core.status();
    },
    targets: async () => ({ targets: await targets.list() }),
    nameTarget: ({ body }) => targets.name(body),
    forgetTarget: ({ params }) => targets.forget(params.id),

    sequences: async () => ({ sequences: await sequences.list() }),
    dryRunSequence: ({ params }) => sequences.dryRun(params.id),
    playSequence: ({ params }) => sequences.play(params.id),
    deleteSequence: ({ params }) => sequences.delete(params.id),
    stopSequence: () => sequences.stop(),
    givePoint: () => sequences.point(),
    recordSequence: ({ body }) => sequences.record(body),
    reviewRecording: () => sequences.review(),
    saveRecording: () => sequences.save(),
    discardRecording: () => sequences.discard(),

    assistant: () => assistant.status(),
    ask: ({ body }) => ({ turn: assistant.ask(body) }),
    decide: ({ body }) => assistant.decide(body),
    cancelAssistant: () => assistant.cancel(),
    forgetConversation: () => assistant.forget(),

    settings: describeSettings,
    changeSettings: ({ body: { changes } }) => settings.change(changes).then(describeSettings),
    microphones: async () => ({ microphones: await core.parts.capture.microphones() }),

    history: ({ query }) => history.search(query),
    exportHistory: ({ query }) => history.csv(query.search),
    clearHistory() {
      dictation.lastResult = undefined;
      return history.clear();
    },
    async deleteHistory({ params: { id } }) {
      if ((await history.get(id)).text === dictation.lastResult?.text) dictation.lastResult = undefined;
      await history.delete(id);
    },
    async reinsert({ params: { id }, body: { raw: wantsRaw, ...options } }) {
      const { text, raw, mode, keepsCase } = await history.get(id);
      return begin({
        ...options,
        source: { result: wantsRaw ? { text: raw, raw, mode: 'raw' } : { text, raw, mode, keepsCase } },
      });
    },

    keptTakes: async () => ({ takes: await kept.list() }),
    async retryKept({ params: { id: keptId }, body: options }) {
      await kept.check(keptId);
      if (dictation.isRetrying(keptId))
        throw new SaywireError('conflict', 'That take is being retried. Wait for it to end.');
      return begin({ ...options, source: { keptId } });
    },
    keptAudio: async ({ params: { id } }) => encodeWav((await kept.read(id)).audio),
    discardKept: ({ params: { id } }) => kept.delete(id),

    logs: async ({ query: { limit } }) => ({ entries: await readLog(folder, limit), file: logFile(folder) }),
  };
}
