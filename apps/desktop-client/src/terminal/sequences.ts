import { createInterface, type Interface } from 'node:readline/promises';
import { SaywireError } from '@saywire/protocol';
import { terminal, watchInterruption } from '@saywire/terminal';
import { connectControl } from '../control/connect.js';
import type { ControlEvent, ControlEventOf } from '../control/events.js';
import {
  describeActivity,
  describeReview,
  type RecordRequest,
  type SequenceActivity,
} from '../voice-control/sequences/schemas.js';

function tellActivity(activity: SequenceActivity): void {
  const { label, hint } = describeActivity(activity);
  terminal.tell(`${activity.phase === 'recording' ? '● ' : ''}${label.replace(/[^.?!]$/, '$&.')} ${hint}`);
}

/** For the terminal that runs the core. A service's goes to the system's log, and so gets no keys. */
export async function showInTerminal({
  activity,
  outcome,
  again,
}: ControlEventOf<'sequence'>): Promise<void> {
  if (again) return;
  if (outcome) terminal.tell(outcome.replace(/[^.]$/, '$&.'));
  if (activity?.phase === 'reviewing' && terminal.showsStatus) {
    const review = await connectControl()
      .reviewRecording()
      .catch(() => undefined);
    if (review)
      terminal.tell(`${describeReview(review)}\nSay "save the recording", or run "saywire sequences save".`);
  } else if (activity) tellActivity(activity);
}

/** Tells of each change until the playing or recording is over. True if a recording then waits for review. */
export async function followActivity(events: AsyncIterable<ControlEvent>): Promise<boolean> {
  for await (const event of events) {
    if (event.type !== 'sequence' || event.again) continue;
    if (!event.activity || event.activity.phase === 'reviewing') return Boolean(event.activity);
    tellActivity(event.activity);
  }
  return false;
}

/** Undefined where nobody is there to answer. */
function openKeyboard(): Interface | undefined {
  if (!process.stdin.isTTY) return undefined;
  const keyboard = createInterface({ input: process.stdin, output: process.stderr, prompt: '' });
  return keyboard.on('SIGINT', () => process.kill(process.pid, 'SIGINT'));
}

export async function reviewInTerminal(
  keyboard = openKeyboard(),
  signal = watchInterruption(),
): Promise<void> {
  const client = connectControl();
  try {
    // Whatever was typed here meanwhile is no answer.
    keyboard?.write(null, { ctrl: true, name: 'u' });
    terminal.print(`${describeReview(await client.reviewRecording())}\n`);
    let answer = '';
    while (keyboard && !/^(y|yes|n|no)$/i.test(answer))
      answer = (await keyboard.question('Save it? (y/n) ', { signal }).catch(() => 'no')).trim();
    if (!answer) return terminal.tell('Now run "saywire sequences save" or "saywire sequences discard".');
    const saves = /^y/i.test(answer);
    await (saves ? client.saveRecording() : client.discardRecording());
    terminal.tell(saves ? 'Saved.' : 'Discarded.');
  } finally {
    keyboard?.close();
  }
}

export async function recordInTerminal(request: RecordRequest): Promise<void> {
  const client = connectControl();
  const interrupted = watchInterruption();
  const events = await client.events(interrupted);
  const keyboard = openKeyboard();
  try {
    await client.recordSequence(request);
    const isWaiting = await followActivity(events);
    if (interrupted.aborted) {
      await client.discardRecording();
      throw new SaywireError('cancelled', 'The recording was discarded.');
    }
    if (isWaiting) await reviewInTerminal(keyboard, interrupted);
    else terminal.tell('Nothing was recorded.');
  } finally {
    keyboard?.close();
  }
}
