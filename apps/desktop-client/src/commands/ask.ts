import { SaywireError } from '@saywire/protocol';
import { CommandError, EXIT, terminal, watchInterruption, whenAborted } from '@saywire/terminal';
import { Option, type Command } from 'commander';
import { connectControl } from '../control/connect.js';
import type { ControlClient } from '../control/control-client.js';
import { questionText } from '../voice-control/assistant/describe.js';
import {
  isOver,
  outputSchema,
  type AskRequest,
  type Question,
  type Turn,
} from '../voice-control/assistant/schemas.js';

interface Flags extends Omit<AskRequest, 'text'> {
  forget?: boolean;
  review?: boolean;
}

export function define(command: Command): void {
  command
    .description('Ask the assistant of the running desktop client, and print its answer.')
    .argument('[text...]', 'the request')
    .addOption(
      new Option('--output <output>', 'only show the answer, or also speak or insert it').choices(
        outputSchema.options,
      ),
    )
    .option('--selection', 'send the text that is selected in the window in front')
    .option('--no-selection', 'do not, whatever the setting')
    .option('--forget', 'first forget the conversation so far')
    .addOption(
      new Option('--review', 'show the action that waits, and confirm or refuse it').conflicts('forget'),
    )
    .action(async (words: string[], { forget, review, ...options }: Flags) => {
      if (review ? words.length > 0 : words.length === 0 && !forget)
        throw new CommandError(
          EXIT.usage,
          'Give either a request or --review: saywire ask "What is a byte?"',
        );
      const client = connectControl();
      if (forget) await client.forgetConversation();
      if (review || words.length > 0)
        await follow(client, review ? undefined : { text: words.join(' '), ...options });
    });
}

async function waitingTurn(client: ControlClient): Promise<number> {
  const { current } = await client.assistant();
  if (!current?.question) throw new SaywireError('not_found', 'No action waits to be confirmed.');
  return current.turn;
}

/** Only a person at a terminal is asked, so that nothing that is piped in can confirm. */
async function putQuestion(client: ControlClient, question: Question, signal: AbortSignal): Promise<void> {
  terminal.tell(questionText(question));
  if (!process.stdin.isTTY) return terminal.tell('Confirm it in Settings, or with "saywire ask --review".');
  const { confirm } = await import('@clack/prompts');
  const reply = await confirm({ message: 'Do it?', initialValue: false, signal, output: process.stderr });
  // If it has been settled elsewhere meanwhile, the events say how.
  if (!signal.aborted) await client.decide({ id: question.id, confirm: reply === true }).catch(() => {});
}

async function follow(client: ControlClient, request: AskRequest | undefined): Promise<void> {
  const interrupted = watchInterruption();
  const leaving = new AbortController();
  let asking: { id?: string; aborter?: AbortController } = {};
  let shown = { answer: '', notes: 0 };
  let isLineOpen = false;
  try {
    const events = await client.events(leaving.signal);
    const turn = request ? await client.ask(request) : await waitingTurn(client);
    whenAborted(interrupted)
      .then(client.cancelAssistant)
      .catch(() => leaving.abort());
    for await (const event of events) {
      const current = event.type === 'assistant' ? event.current : null;
      if (current?.turn !== turn) continue;
      const { answer, notes, question } = current;
      let piece = answer.slice(shown.answer.length);
      if (!isLineOpen) piece = piece.replace(/^\n/, '');
      isLineOpen ||= piece !== '';
      if (isLineOpen && (question || notes.length > shown.notes || isOver(current)))
        [piece, isLineOpen] = [`${piece}\n`, false];
      terminal.print(piece);
      if (question?.id !== asking.id) asking.aborter?.abort();
      for (const note of notes.slice(shown.notes)) terminal.tell(note);
      shown = { answer, notes: notes.length };
      if (question && question.id !== asking.id) {
        asking = { id: question.id, aborter: new AbortController() };
        putQuestion(client, question, asking.aborter!.signal).catch((error: unknown) =>
          terminal.complain(SaywireError.from(error).message),
        );
      }
      if (isOver(current)) return conclude(current);
    }
    throw new SaywireError('not_ready', 'The desktop client stopped before it had answered.');
  } finally {
    asking.aborter?.abort();
    leaving.abort();
  }
}

function conclude({ phase, error }: Turn): void {
  if (phase === 'cancelled') throw new SaywireError('cancelled', 'The request was cancelled.');
  if (error) throw SaywireError.fromWire(error);
}
