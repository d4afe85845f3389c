// The keyboard hook's own process. It speaks to its supervisor without `serveParent`, whose imports would
// take more memory than everything else here.
import type { ChildMessage, ParentMessage } from '@saywire/system';
import type { uIOhook, UiohookKeyboardEvent, UiohookMouseEvent } from 'uiohook-napi';
import { Runner } from '../../state-machine/runner.js';
import type { Binding } from '../bindings.js';
import { BUTTON_NAMES, KEY_NAMES } from '../keys.js';
import type { TriggerEvent } from '../trigger.js';
import type { HookContract, RawInput, Reported } from './contract.js';
import {
  mayEdit,
  modifiersHeld,
  NO_KEYS,
  releaseDueAtMs,
  stepKeys,
  type KeyInput,
  type KeyState,
} from './key-machine.js';

/** The hook hears a key a little after the call that sent it has returned. */
const SENT_KEYS_ARRIVE_WITHIN_MS = 60;

// The hook's thread can hang an ordinary exit, and nothing here needs saving.
const die = (): void => void process.kill(process.pid, 'SIGKILL');
const send = (message: ChildMessage<HookContract>): void =>
  void process.send!(message, undefined, undefined, (error) => error && die());

let bindings: Binding[] = [];
let sendingUntilMs = 0;
/** Not from zero, or the count of a restarted hook could pass for the old one. */
let presses = Date.now();

const keys = new Runner<KeyState, KeyInput, TriggerEvent>(NO_KEYS, {
  step: (state, input, nowMs) => stepKeys(bindings, state, input, nowMs),
  run: (event) => send({ type: 'event', event }),
  // The supervisor starts another hook, and tells dictation that the keys are unknown.
  onError: die,
  timer: { event: { type: 'tick' }, dueAtMs: releaseDueAtMs },
  now: () => performance.now(),
});

function feed(input: KeyInput): void {
  keys.dispatch(input);
  if (input.type === 'press' && mayEdit(keys.state, input.key)) presses++;
}

const keyName = (code: number): string => KEY_NAMES.get(code) ?? `code${code}`;

function passOn(hook: typeof uIOhook, reported: Reported): void {
  const report = (input: RawInput): void => {
    if (reported === 'everything' || (input.type === 'key' && reported.includes(input.key)))
      send({ type: 'event', event: { type: 'input', input } });
  };
  const onKey = (down: boolean) => (event: UiohookKeyboardEvent) =>
    report({ type: 'key', key: keyName(event.keycode), code: event.keycode, down });
  const onButton = (down: boolean) => (event: UiohookMouseEvent) =>
    report({ type: 'button', button: Number(event.button), down, x: event.x, y: event.y });
  hook.on('keydown', onKey(true)).on('keyup', onKey(false));
  hook.on('mousedown', onButton(true)).on('mouseup', onButton(false));
  hook.on('wheel', () => report({ type: 'wheel' }));
}

async function listen(reported: Reported | undefined): Promise<void> {
  const { uIOhook } = await import('uiohook-napi');
  if (reported) passOn(uIOhook, reported);
  const onButton = (type: 'press' | 'release', button: unknown): void => {
    const key = BUTTON_NAMES.get(Number(button));
    if (key) feed({ type, key });
    else if (type === 'press') presses++;
  };
  uIOhook.on('keydown', ({ keycode }) =>
    feed({ type: 'press', key: keyName(keycode), sending: performance.now() < sendingUntilMs }),
  );
  uIOhook.on('keyup', ({ keycode }) => feed({ type: 'release', key: keyName(keycode) }));
  uIOhook.on('mousedown', ({ button }) => onButton('press', button));
  uIOhook.on('mouseup', ({ button }) => onButton('release', button));
  uIOhook.start();
}

process.on('SIGINT', () => {});
process.on('disconnect', die);
process.on('message', (message: ParentMessage<HookContract>) => {
  switch (message.type) {
    case 'setup':
      bindings = message.setup.bindings;
      return void listen(message.setup.reported).then(
        () => send({ type: 'loaded', info: null }),
        ({ message }: Error) =>
          send({ type: 'load-failed', error: { code: 'device_unavailable', message, retryable: false } }),
      );
    case 'call': {
      const { sending } = message.request;
      if (sending !== undefined)
        sendingUntilMs = sending ? Infinity : performance.now() + SENT_KEYS_ARRIVE_WITHIN_MS;
      return send({
        type: 'reply',
        id: message.id,
        reply: { modifiers: modifiersHeld(keys.state, performance.now()), presses },
      });
    }
    case 'notice':
      return keys.dispatch({ type: 'forget' });
    case 'ping':
      return send({ type: 'pong' });
  }
});
