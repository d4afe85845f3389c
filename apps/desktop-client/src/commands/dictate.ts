import { setFlagsFromString } from 'node:v8';
import { terminal, watchInterruption, whenAborted } from '@saywire/terminal';
import type { Command } from 'commander';
import type { ControlEvent, ControlEventOf } from '../control/events.js';
import { startCore, type RunningCore } from '../core/start-core.js';
import { awaitServer } from '../server/find-server.js';
import { describeKept } from '../terminal/describe-status.js';
import { showInTerminal } from '../terminal/sequences.js';
import { addTakeFlags } from '../terminal/take-flags.js';
import { describeHotkey } from '../trigger/bindings.js';
import { labelOf, questionText, remarksOn } from '../voice-control/assistant/describe.js';
import { howToConfirm, isOver } from '../voice-control/assistant/schemas.js';
import { describeListening } from '../voice-control/hands-free/schemas.js';

/** The setting that each flag holds. */
const SETTING_BY_FLAG = {
  server: ['client', 'server'],
  mode: ['dictation', 'mode'],
  model: ['dictation', 'model'],
  language: ['dictation', 'language'],
  confirm: ['dictation', 'confirm'],
  device: ['microphone', 'device'],
  pane: ['insertion', 'pane'],
} as const;

export function define(command: Command): void {
  addTakeFlags(command)
    .description(
      'Hold a key, speak, and the text is in your app. The key is Right Ctrl, or Right Option on macOS.',
    )
    .option('--server <url>', 'the server (default: SAYWIRE_SERVER, the latest login, else this machine)')
    .option('--model <name>', "one of the server's models")
    .option('--language <code>', 'the spoken language (default: detected)')
    .option('--device <name>', "part of the microphone's name")
    .option('--confirm', 'show the text, and insert it once the key is tapped')
    .option('--stdout', 'print each take instead of inserting it')
    .action(async (given: Record<string, unknown>) => {
      // Audio frames are short-lived garbage, for which V8 would grow its young heap to 32 MB and keep it.
      setFlagsFromString('--semi-space-growth-factor=1');
      const interrupted = watchInterruption();
      const flags = Object.entries(SETTING_BY_FLAG).map(([name, path]) => ({
        flag: `--${name}`,
        path,
        value: given[name],
      }));
      const stdout = given.stdout === true;
      const core = await startCore({ flags, stdout });
      let shown: Promise<void> | undefined;
      try {
        shown = show(await core.client.events(), stdout);
        await awaitServer((await core.client.settings()).values.server, interrupted);
        if (!interrupted.aborted) await greet(core);
        await Promise.race([whenAborted(interrupted), whenAborted(terminal.outputClosed)]);
      } finally {
        await core.close();
        await shown;
      }
    });
}

async function greet({ client }: RunningCore): Promise<void> {
  const [{ problems, keptTakes }, { values, warnings, hotkeyWarnings }] = await Promise.all([
    client.status(),
    client.settings(),
  ]);
  for (const message of [...problems.map((each) => each.message), ...warnings, ...hotkeyWarnings])
    terminal.complain(message);
  if (keptTakes > 0) terminal.tell(describeKept(keptTakes));
  const key = describeHotkey(values.hotkey);
  const verb = { hold: 'Hold', toggle: 'Tap', both: 'Hold or tap' }[values.dictation.gesture];
  const deaf = !values.hotkey.enabled || problems.some(({ recovery }) => recovery === 'check-hotkey');
  terminal.tell(`Ready. ${deaf ? 'Run "saywire toggle"' : `${verb} ${key}`} and speak. Ctrl-C quits.`);
}

/** Words go to standard error only where it is a terminal, since a service's goes to the system's log. */
async function show(events: AsyncIterable<ControlEvent>, stdout: boolean): Promise<void> {
  let wasListening = false;
  for await (const event of events) {
    if (event.type === 'assistant') {
      showAssistant(event);
      continue;
    }
    if (event.type === 'sequence') {
      await showInTerminal(event);
      continue;
    }
    if (event.type === 'hands-free') {
      const { listening, hearing, collected, outcome } = event;
      if (listening !== wasListening) terminal.tell(`${describeListening(event)}.`);
      wasListening = listening;
      if (stdout && outcome?.delivery === 'stdout') terminal.print(`${outcome.text}\n`);
      const words = outcome?.message ?? (hearing || collected).slice(-60);
      terminal.showStatus(listening ? [`● ${describeListening(event)}… ${words}`] : []);
      continue;
    }
    if (event.type === 'started') terminal.showStatus(['Opening the microphone…']);
    else if (event.type === 'recording' || event.type === 'processing') {
      const label =
        event.type === 'processing'
          ? 'Transcribing'
          : event.connected
            ? 'Listening'
            : 'Listening, without the server';
      terminal.showStatus([`${label}… ${(event.text.final + event.text.partial).slice(-60)}`]);
    } else if (event.type === 'paused') {
      const labels = {
        user: 'Paused',
        muted: 'The microphone is silent',
        confirm: 'Tap the key to insert, or Esc to drop:',
      };
      terminal.showStatus([labels[event.reason], ...(event.preview ? [event.preview.text] : [])]);
    } else terminal.clear();

    if (event.type === 'error')
      terminal.complain(event.keptId ? `${event.message} The take was kept.` : event.message);
    if (event.type !== 'completed') continue;
    for (const note of event.notes) terminal.tell(note);
    if (stdout && event.delivery === 'stdout') terminal.print(`${event.text}\n`);
  }
}

function showAssistant(event: ControlEventOf<'assistant'>): void {
  const { hearing, current } = event;
  const isBusy = hearing !== null || (current && !isOver(current));
  terminal.showStatus(isBusy ? [`${labelOf(event)}… ${(hearing ?? current!.answer).slice(-60)}`] : []);
  if (!terminal.showsStatus || !current?.isSpoken) return;
  const { question, answer } = current;
  if (question && hearing === null) terminal.tell(`${questionText(question)} ${howToConfirm(question)}`);
  if (isOver(current)) terminal.tell(`${answer}\n${remarksOn(current)}`.trim() || labelOf(event));
}
