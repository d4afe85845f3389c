import { isDeepStrictEqual } from 'node:util';
import { SaywireError } from '@saywire/protocol';
import type { Logger } from '@saywire/system';
import pLimit from 'p-limit';
import { bindingsOf } from './bindings.js';
import { openHook } from './hook/open-hook.js';
import { isWayland, type KeySource } from './key-source.js';
import { openPortal } from './portal.js';
import { watchSession } from './session-watch.js';
import type { HotkeySettings } from './settings.js';
import type { Trigger, TriggerEvent } from './trigger.js';
import { hotkeyWarnings } from './warnings.js';

export interface TriggerOptions {
  logger?: Logger;
  env?: NodeJS.ProcessEnv;
}

export function createTrigger(
  initial: HotkeySettings,
  { logger, env = process.env }: TriggerOptions = {},
): Trigger {
  const { platform } = process;
  const wayland = isWayland(env, platform);
  let bindings = bindingsOf(initial, platform);
  let listener: ((event: TriggerEvent) => void) | undefined;
  let source: KeySource | undefined;
  let stopWatching: Promise<() => void> | undefined;
  let isDown = false;
  const inTurn = pLimit(1);

  function emit(event: TriggerEvent): void {
    if (event.type === 'problem') {
      if (event.message) logger?.warn(event.message);
    } else if (event.type !== 'escape') isDown = event.type === 'down';
    listener?.(event);
  }

  const report = (error: unknown): void =>
    emit({ type: 'problem', message: SaywireError.from(error).message });

  async function replaceSource(): Promise<void> {
    await source?.close();
    source = undefined;
    // The new source will not report the release of a key that is down now.
    if (isDown) emit({ type: 'reset', reason: 'restart' });
    if (!listener) return;
    try {
      if (bindings.length > 0) source = await (wayland ? openPortal : openHook)(bindings, env, emit);
      emit({ type: 'problem', message: null });
    } catch (error) {
      report(error);
    }
  }
  const restart = (): Promise<void> => inTurn(replaceSource);

  function onSession(reason: 'lock' | 'wake'): void {
    source?.forgetHeldKeys();
    emit({ type: 'reset', reason });
    if (reason === 'wake') restart().catch(report);
  }

  return {
    async start(onEvent) {
      listener = onEvent;
      // Elsewhere the desktop app hears of locking and sleep, and calls `restart`.
      if (platform === 'linux' && (wayland || env.DISPLAY)) stopWatching ??= watchSession(env, onSession);
      await Promise.all([restart(), stopWatching]);
    },
    configure(settings) {
      const next = bindingsOf(settings, platform);
      if (isDeepStrictEqual(next, bindings)) return;
      bindings = next;
      restart().catch(report);
    },
    warnings: (settings) =>
      hotkeyWarnings(settings, {
        platform,
        wayland,
        keepsButtons: source?.keepsButtons ?? platform === 'linux',
      }),
    restart,
    async close() {
      listener = undefined;
      await restart();
      (await stopWatching)?.();
      stopWatching = undefined;
    },
  };
}
