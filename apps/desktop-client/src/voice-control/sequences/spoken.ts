import { SaywireError } from '@saywire/protocol';
import type { Desktop } from '../../insertion/desktop.js';
import type { FeatureCommand, HandsFree } from '../hands-free/hands-free.js';
import { matchPhrase } from '../hands-free/spoken-commands.js';
import { numbered } from './schemas.js';
import type { Sequences } from './sequences.js';

const STOP = ['stop', 'stop it', 'stop the sequence', 'stop sequence', 'cancel'];
/** A recogniser cannot tell the first two apart. */
const HERE = ['here', 'hear', 'right here', 'this point'];
const NOTICE_LINES = 20;

/** "play" gives "play sequence {name}" and "play the sequence {name}". */
const ofSequence = (...verbs: string[]): string[] =>
  verbs.flatMap((verb) => [`${verb} sequence {name}`, `${verb} the sequence {name}`]);
const ofRecording = (...verbs: string[]): string[] =>
  verbs.flatMap((verb) => [`${verb} recording`, `${verb} the recording`]);

/** Gives hands-free the phrases for sequences. While those are off, the same words are dictated. */
export function addSequencePhrases(
  handsFree: Pick<HandsFree, 'addCommand' | 'intercept'>,
  sequences: Sequences,
  desktop: Pick<Desktop, 'notify'>,
  onError: (error: unknown) => void,
): void {
  function add(phrases: string[], run: FeatureCommand['run'], { phase = '', known = false } = {}): void {
    const applies = (): boolean => sequences.isOn && (!phase || sequences.activity?.phase === phase);
    const names = known ? sequences.names : undefined;
    handsFree.addCommand({ phrases: () => (applies() ? phrases : []), names, exactOnly: true, run });
  }
  function show(title: string, lines: string[]): string {
    const rest = lines.length > NOTICE_LINES ? [`and ${lines.length - NOTICE_LINES} more`] : [];
    desktop.notify({ title, body: [...lines.slice(0, NOTICE_LINES), ...rest].join('\n') });
    return title;
  }
  async function play(name: string, signal: AbortSignal): Promise<string> {
    try {
      await sequences.play(name, { signal });
      return `Played "${name}"`;
    } catch (error) {
      const { code, message } = SaywireError.from(error);
      if (code !== 'cancelled') throw error;
      return message;
    }
  }

  add(['play {name}', 'run {name}'], play, { known: true });
  // With the word "sequence", a name that was misheard is reported, and not typed.
  for (const known of [true, false]) {
    add(ofSequence('play', 'run'), play, { known });
    add(ofSequence('delete'), (name) => sequences.delete(name).then(() => `Deleted "${name}"`), { known });
    add(
      ofSequence('dry run', 'describe'),
      async (said) => {
        const { name, steps } = await sequences.dryRun(said);
        // Systems keep notifications, and a sequence may type a password.
        const lines = steps.map(({ action, text, problem = '' }) =>
          action === 'type' ? 'Type some text' : `${text}${problem && `: ${problem}`}`,
        );
        const failing = steps.findIndex(({ problem }) => problem);
        return show(
          `"${name}" ${failing < 0 ? 'is ready' : `would fail at step ${failing + 1}`}`,
          numbered(lines),
        );
      },
      { known },
    );
  }
  add(['list sequences', 'list the sequences', 'list my sequences'], async () => {
    const names = await sequences.names();
    return show(names.length === 1 ? '1 sequence' : `${names.length} sequences`, names);
  });
  add(ofSequence('record'), (name) => sequences.record({ name: name.toLowerCase() }).then(() => 'Recording'));
  add(ofRecording('stop', 'end'), () => sequences.stop().then(() => 'The recording has ended'), {
    phase: 'recording',
  });
  add(ofRecording('save'), () => sequences.save().then(() => 'Saved'), { phase: 'reviewing' });
  for (const phase of ['recording', 'reviewing'])
    add(ofRecording('discard'), () => sequences.discard().then(() => 'Discarded'), { phase });

  // Commands wait their turn behind the sequence that is playing, which these must not.
  handsFree.intercept(({ raw }) => {
    const phase = sequences.activity?.phase;
    const isOneOf = (phrases: string[]): boolean => phrases.some((phrase) => matchPhrase(phrase, raw) === '');
    if (phase === 'asking' && isOneOf(HERE)) sequences.point();
    else if ((phase === 'asking' || phase === 'playing') && isOneOf(STOP)) sequences.stop().catch(onError);
    else return false;
    return true;
  });
}
