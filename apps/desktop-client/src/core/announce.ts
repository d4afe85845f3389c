import type { Logger } from '@saywire/system';
import type { ControlEvent } from '../control/events.js';
import type { Notice } from '../insertion/desktop.js';
import { noticeOf } from '../voice-control/assistant/describe.js';
import { describeActivity } from '../voice-control/sequences/schemas.js';

const PREVIEW_CHARS = 1000;

/** What the user must hear of even with no overlay on the screen. */
export function noticeFor(event: ControlEvent): Notice | undefined {
  if (event.type === 'assistant') return noticeOf(event);
  if (event.type === 'error') {
    return {
      title: event.keptId ? 'Your take was kept, and can be retried' : 'Saywire needs your attention',
      body: event.message,
    };
  }
  if (event.type === 'sequence' && event.activity && event.activity.phase !== 'playing' && !event.again) {
    const { label, hint } = describeActivity(event.activity);
    return { title: label, body: hint };
  }
  if (event.type === 'paused' && event.preview) {
    const { text } = event.preview;
    const body = text.length > PREVIEW_CHARS ? `${[...text].slice(0, PREVIEW_CHARS).join('')}…` : text;
    return { title: 'Tap the dictation key to insert this, or Esc to drop it', body };
  }
  if (event.type === 'paused' && event.reason === 'muted') {
    return { title: 'The microphone is silent', body: 'Check that it is not muted, or choose another.' };
  }
  // An insertion that could only copy has told the user itself.
  if (event.type === 'completed' && event.notes.length > 0 && event.delivery !== 'copied') {
    return { title: 'About your last take', body: event.notes.join(' ') };
  }
  return undefined;
}

/** Fields are picked one by one. Even an error's message stays out, since a program that failed may quote the text. */
export function logEvent(logger: Logger, event: ControlEvent): void {
  const { take } = event;
  if (event.type === 'completed') {
    logger.info(
      {
        take,
        mode: event.mode,
        delivery: event.delivery,
        chars: event.text.length,
        serverMs: event.serverMs,
      },
      'A take completed',
    );
  } else if (event.type === 'error') {
    const { code, recovery, keptId } = event;
    logger.error({ take, code, recovery, keptId }, take ? 'A take failed' : 'A problem was reported');
  } else if (event.type === 'paused') logger.info({ take, reason: event.reason }, 'A take paused');
  else if (event.type === 'cancelled') logger.debug({ take, reason: event.reason }, 'A take was cancelled');
}
