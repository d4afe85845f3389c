import { createLogger } from '@saywire/system';
import { CommandError, EXIT, terminal } from '@saywire/terminal';
import { createCapture } from '../capture/create-capture.js';
import { desktopFolder } from '../platform/desktop-folder.js';
import { serverProgram } from '../server/server-program.js';
import { hasSystemd, installService } from '../service/install-service.js';
import { openDesktopSettings } from '../settings/open-settings.js';
import { desktopSettingsSchema, type DesktopSettings } from '../settings/schema.js';
import { UNATTENDED, type Choice, type Questions } from './questions.js';
import {
  describeMode,
  knownServer,
  serverSetUp,
  switchMode,
  type ModeChoice,
  type ServerMode,
} from './switch-mode.js';

export interface Answers extends ModeChoice {
  serverMode?: ServerMode;
  key?: string;
  gesture?: DesktopSettings['dictation']['gesture'];
  language?: string;
  device?: string;
  history?: boolean;
  /** A model, true for the most suitable one, or false for no offer. */
  ollama?: string | boolean;
  ollamaUrl?: string;
  service?: boolean;
}

/** Stands for a setting that is left unset. */
const DEFAULT = 'default';
const SECTION_OF = {
  key: 'hotkey',
  gesture: 'dictation',
  language: 'dictation',
  device: 'microphone',
} as const;
type Preference = keyof typeof SECTION_OF;

const MODES: Choice<ServerMode>[] = [
  { value: 'hosted', label: "On my team's server", hint: 'needs its address or an invitation link' },
  { value: 'local', label: 'On this machine', hint: 'downloads a model' },
  { value: 'byo-key', label: 'At a cloud provider, with my own key' },
];
const GESTURES: Choice<DesktopSettings['dictation']['gesture']>[] = [
  { value: 'hold', label: 'Hold it while I speak' },
  { value: 'toggle', label: 'Tap to start, and tap to stop' },
  { value: 'both', label: 'Either' },
];

const toValue = (answer: string): string | undefined =>
  answer.trim().toLowerCase() === DEFAULT ? undefined : answer;

const faultOf = (name: Preference, answer: string): string | undefined =>
  desktopSettingsSchema.safeParse({ [SECTION_OF[name]]: { [name]: toValue(answer) } }).error?.issues[0]!
    .message;

async function askMode(
  answers: Answers,
  ask: Questions,
  now: DesktopSettings['server'],
): Promise<ServerMode> {
  const known = await knownServer();
  const implied = answers.serverMode ?? (answers.server ? 'hosted' : answers.cloud ? 'byo-key' : undefined);
  const usual = known ? 'hosted' : now.mode === 'byo-key' ? 'byo-key' : 'local';
  const mode =
    implied ??
    (serverProgram() ? await ask.choose('Where should speech be recognised?', MODES, usual) : 'hosted');

  let { server, cloud } = answers;
  if (mode === 'hosted') {
    const question = "Your team's address, or your invitation link";
    server ??= await ask.text(question, known ?? '', (answer) =>
      answer ? undefined : 'Ask your admin for one.',
    );
    if (!server)
      throw new CommandError(EXIT.usage, "Add --server with your team's address or an invitation link.");
  }
  if (mode === 'byo-key' && ask !== UNATTENDED) {
    const { cloudProviders: all } = await (await serverSetUp()).describe();
    const choices = all.map(({ name }) => ({ value: name, label: name }));
    cloud ??= await ask.choose(
      'Which provider?',
      choices,
      (all.find(({ enabled }) => enabled) ?? all[0]!).name,
    );
  }
  terminal.tell(describeMode(await switchMode(mode, { ...answers, server, cloud })));
  return mode;
}

async function offerOllama({ ollama, ollamaUrl: url }: Answers, ask: Questions): Promise<void> {
  if (ollama === false) return;
  const setUp = await serverSetUp();
  if (ollama) return setUp.useOllama({ url, model: ollama === true ? undefined : ollama });
  if (ask === UNATTENDED || (await setUp.describe()).hasLlm) return;
  const [model] = (await setUp.ollamaModels(url)) ?? [];
  if (!model)
    return terminal.tell('No Ollama with a chat model runs here. "saywire polish setup" adds one later.');
  if (await ask.agree('Ollama runs here. Use it to polish your text?', true))
    await setUp.useOllama({ url, model });
}

async function askMicrophone(ask: Questions, now: DesktopSettings['microphone']): Promise<string> {
  const usual = now.device ?? DEFAULT;
  const context = {
    env: process.env,
    logger: createLogger({ name: 'setup', level: 'silent' }),
    stateFolder: desktopFolder(),
  };
  const capture = createCapture(desktopSettingsSchema.parse({}).microphone, context);
  const found = await capture.microphones().catch(() => []);
  await capture.close();
  const names = [...new Set([DEFAULT, usual, ...found.map(({ name }) => name)])];
  if (names.length === 1) return usual;
  const choices = names.map((value) => ({
    value,
    label: value === DEFAULT ? "The system's default" : value,
  }));
  return ask.choose('Which microphone?', choices, usual);
}

async function askPreferences(answers: Answers, ask: Questions, now: DesktopSettings): Promise<Answers> {
  const text = (name: Preference, question: string, usual = DEFAULT): Promise<string> =>
    ask.text(question, usual, (answer) => faultOf(name, answer));
  const usualKey = process.platform === 'darwin' ? 'Right Option' : 'Right Ctrl';
  return {
    key:
      answers.key ??
      (await text('key', `The key to dictate with, such as F9 (default is ${usualKey})`, now.hotkey.key)),
    gesture:
      answers.gesture ??
      (await ask.choose('How do you want to use the key?', GESTURES, now.dictation.gesture)),
    language:
      answers.language ??
      (await text(
        'language',
        'Your language, such as en or zh (default detects it)',
        now.dictation.language,
      )),
    device: answers.device ?? (await askMicrophone(ask, now.microphone)),
    history:
      answers.history ??
      (await ask.agree('Keep the text of past takes on this machine?', now.history.enabled)),
  };
}

/** Asks what the flags leave open. Unattended, what they leave open stays as it is. */
export async function runWizard(answers: Answers, ask: Questions): Promise<{ service: boolean }> {
  const preferences = Object.keys(SECTION_OF) as Preference[];
  // Before an invitation is used up.
  for (const name of preferences) {
    const fault = answers[name] === undefined ? undefined : faultOf(name, answers[name]);
    if (fault) throw new CommandError(EXIT.usage, `--${name}: ${fault}`);
  }
  const files = openDesktopSettings();
  const { values } = await files.load();

  if ((await askMode(answers, ask, values.server)) !== 'hosted') await offerOllama(answers, ask);
  else if (answers.ollama)
    terminal.complain("--ollama was not used, since your team's server does the polishing.");

  const chosen = ask === UNATTENDED ? answers : await askPreferences(answers, ask, values);
  await files.file.edit(() => [
    ...preferences.flatMap((name) => {
      const answer = chosen[name];
      return answer === undefined ? [] : [{ path: [SECTION_OF[name], name], value: toValue(answer) }];
    }),
    ...(chosen.history === undefined ? [] : [{ path: ['history', 'enabled'], value: chosen.history }]),
  ]);

  const service =
    answers.service ?? (hasSystemd() && (await ask.agree('Start dictation now, and at each login?', false)));
  if (service) await installService({ start: true });
  return { service };
}
