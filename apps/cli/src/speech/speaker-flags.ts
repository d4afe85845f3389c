import { LIMITS, type StreamOptions } from '@saywire/protocol';
import { CommandError, EXIT, nonEmpty, wholeNumber } from '@saywire/terminal';
import { InvalidArgumentError, type Command } from 'commander';

export interface VoiceSample {
  name: string;
  path: string;
}

export interface SpeakerFlags {
  speakers?: boolean | number;
  speakerModels?: string;
  voice?: VoiceSample[];
}

function voiceSample(text: string, earlier: VoiceSample[] = []): VoiceSample[] {
  const [, name = '', path] = /^([^=]*)=(.+)$/s.exec(text) ?? [];
  if (!path || !name.trim())
    throw new InvalidArgumentError('Give a name and a recording, as in Ada=ada.wav.');
  if (name.trim().length > LIMITS.speakerNameChars) {
    throw new InvalidArgumentError(`A name may have ${LIMITS.speakerNameChars} characters.`);
  }
  return [...earlier, { name: name.trim(), path }];
}

export const addSpeakerModelsFlag = (command: Command): Command =>
  command.option(
    '--speaker-models <folder>',
    'a folder with embedding.onnx and segmentation.onnx (default: those from `saywire models pull speakers`)',
    nonEmpty,
  );

export const addSpeakerFlags = (command: Command): Command =>
  addSpeakerModelsFlag(addSpeakerChoiceFlags(command));

export function addSpeakerChoiceFlags(command: Command): Command {
  // In `--speakers talk.wav` the file is not the flag's value, though the parser would take it for that.
  const parseOptions = command.parseOptions.bind(command);
  command.parseOptions = (args) =>
    parseOptions(
      args.map((arg, at) =>
        arg === '--speakers' && !/^-?\d+$/.test(args[at + 1] ?? '') ? '--speakers=auto' : arg,
      ),
    );
  command
    .optionsGroup('Speakers:')
    .option('--speakers [n]', 'say who speaks; give their number if you know it', (text) =>
      text === 'auto' ? true : wholeNumber(1, LIMITS.speakers)(text),
    )
    .option('--no-speakers', 'do not, even if the speaker models are installed')
    .option(
      '--voice <name=file>',
      'name the person heard in a short recording (may be repeated)',
      voiceSample,
    );
  return command;
}

/** `neededBy` is a flag that makes no sense without speakers. */
export function toSpeakerOptions({ speakers, voice }: SpeakerFlags, neededBy?: string): StreamOptions {
  neededBy ??= voice && '--voice';
  if (speakers === false && neededBy)
    throw new CommandError(EXIT.usage, `${neededBy} cannot go with --no-speakers.`);
  if (typeof speakers === 'number') return { speakers: true, speakerCount: speakers };
  return { speakers: neededBy ? true : speakers };
}
