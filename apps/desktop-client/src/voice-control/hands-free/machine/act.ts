// What each utterance does once it is its turn.
import { textOf } from '@saywire/protocol';
import type { Destination, Instruction, Utterance } from './state.js';
import type { Transition } from './transition.js';

/** How long "that", "this" and "enter" refer to the latest delivery. */
export const RECENT_MS = 60_000;
/** About 25 minutes of speech, whose audio is held meanwhile. */
export const MAX_COLLECTED_CHARS = 20_000;

export function act(next: Transition, utterance: Utterance): void {
  const { state } = next;
  const { text, keepsCase, instruction, target } = utterance.meaning!;
  const here: Destination = utterance.focusMoved ? {} : { target };
  if (state.last && next.nowMs - state.last.atMs > RECENT_MS) state.last = undefined;
  if (text) {
    next.effects.push({ type: 'remember', utterance: utterance.id, text });
    state.last = undefined;
    const piece = { utterance: utterance.id, text, keepsCase };
    if (state.mode === 'immediate' && !instruction && !utterance.isUnattended)
      return next.begin({ type: 'deliver', text, pieces: [piece], ...here });
    state.collected.push(piece);
  } else next.release(utterance.id);

  if (instruction && !utterance.isUnattended) {
    if (utterance.isDoubtful && instruction.type !== 'set-mode')
      next.refuse('conflict', 'A command was ignored, since what came before it failed. Say it again.');
    else obey(next, instruction, here);
  }
  if (textOf(state.collected).length > MAX_COLLECTED_CHARS)
    next.stop(`more than ${MAX_COLLECTED_CHARS} characters were collected.`);
}

function obey(next: Transition, instruction: Instruction, here: Destination): void {
  const { state } = next;
  const { last } = state;
  switch (instruction.type) {
    case 'send': {
      const pieces = state.collected.splice(0);
      const text = textOf(pieces) || (instruction.to && last?.text);
      if (!text) return refuse(next, 'There is nothing to send yet.');
      return next.begin({
        type: 'deliver',
        text,
        pieces,
        ...(instruction.to ? { to: instruction.to, visits: true } : here),
      });
    }
    case 'scratch': {
      state.last = undefined;
      if (last)
        return next.begin({ type: 'erase', text: last.text, target: last.target, visits: last.visits });
      const piece = state.collected.pop();
      if (!piece) return refuse(next, 'Nothing was deleted: only the line just inserted can be scratched.');
      next.release(piece.utterance);
      return next.tell('Scratched');
    }
    case 'enter': {
      state.last = undefined;
      const there = instruction.to ? { to: instruction.to } : last?.visits && { target: last.target };
      return next.begin({ type: 'enter', ...(there ? { ...there, visits: true } : here) });
    }
    case 'set-mode':
      state.mode = instruction.mode;
      return;
    case 'run':
      state.last = undefined;
      return next.begin(instruction);
    case 'stop':
    // It was obeyed as soon as it was understood.
  }
}

function refuse(next: Transition, message: string): void {
  next.refuse('not_found', message);
  next.doubt();
}
