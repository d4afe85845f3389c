import { SaywireError } from '@saywire/protocol';
import { kindOfApp } from '../src/insertion/app-rules.js';

export function fakeTrigger() {
  const trigger = {
    restarts: 0,
    settings: undefined,
    emit: undefined,
    start: async (listener) => void (trigger.emit = listener),
    configure: (settings) => void (trigger.settings = settings),
    warnings: ({ key }) => (key === 'F5' ? ['F5 reloads pages.'] : []),
    restart: async () => void trigger.restarts++,
    close: async () => {},
  };
  return trigger;
}

/** `hear(pcm)` feeds the open recording. `tail` is delivered while it stops, as a device's last samples are. */
export function fakeCapture() {
  const capture = {
    listener: undefined,
    tail: undefined,
    cues: [],
    ducked: false,
    restarts: 0,
    hear: (pcm, listener = capture.listener) => listener.onAudio(new Uint8Array(pcm.buffer)),
    record(listener) {
      capture.listener = listener;
      return {
        async stop() {
          const { tail } = capture;
          capture.listener = capture.tail = undefined;
          await new Promise(setImmediate);
          if (tail) capture.hear(tail, listener);
        },
      };
    },
    microphones: async () => [{ name: 'Desk microphone', isDefault: true }],
    cue: (sound) => void capture.cues.push(sound),
    duck: (lowered) => void (capture.ducked = lowered),
    configure() {},
    restart: async () => void capture.restarts++,
    close: async () => {},
  };
  return capture;
}

/** `focus` is the target that a key-down finds. Set `beforeInsert` to delay or fail an insertion. */
export function fakeDesktop() {
  const desktop = {
    focus: { window: { id: '1', app: 'editor' } },
    selection: undefined,
    clipboard: undefined,
    beforeInsert: async () => {},
    inserted: [],
    notices: [],
    enters: [],
    texts: () => desktop.inserted.map(({ text }) => text),
    findTarget: async () => desktop.focus,
    readContext: async ({ window, hint }) => ({ app: window?.app, hint }),
    readSelection: async () => desktop.selection,
    readClipboard: async () => desktop.clipboard,
    async insert(text, target, { signal, replacing } = {}) {
      await desktop.beforeInsert(signal);
      if (signal?.aborted) throw new SaywireError('cancelled', 'Cancelled.');
      desktop.inserted.push({ text, target, replacing });
      return { outcome: 'inserted', method: target.pane ? 'pane' : 'paste' };
    },
    pressEnter: async (target) => void desktop.enters.push(target),
    /** Text and chords that were sent key by key. */
    keys: [],
    press: async (chord, target) => void desktop.keys.push({ chord, target }),
    type: async (text, target) => void desktop.keys.push({ text, target }),
    characterAt: async () => undefined,
    kindOf: ({ window, pane }) => (pane ? 'terminal' : kindOfApp(window, [])),
    copy: async (text) => void (desktop.clipboard = text),
    notify: (notice) => void desktop.notices.push(notice),
    configure() {},
    close: async () => {},
  };
  return desktop;
}

/** `listener` is the open watch's, and `clicks` are those of a pointer that goes wherever it is told. */
export function fakeInput() {
  const input = {
    listener: undefined,
    at: { x: 0, y: 0 },
    clicks: [],
    async watch(_reported, listener) {
      input.listener = listener;
      return async () => void (input.listener = undefined);
    },
    openPointer: async () => ({
      position: async () => input.at,
      moveTo: async (point) => void (input.at = point),
      click: async (button, count) => void input.clicks.push({ ...input.at, button, count }),
    }),
  };
  return input;
}
