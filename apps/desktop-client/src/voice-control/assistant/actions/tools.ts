// Everything that the model can do. It sees the names that the user gave, and no window's title or sequence's steps.
import { NOTE_LIMITS, type AssistantTool } from '@saywire/protocol';
import { z } from 'zod';
import type { ServerLink } from '../../../server/server-link.js';
import { numbered } from '../../sequences/schemas.js';
import type { Sequences } from '../../sequences/sequences.js';
import type { Action } from './action.js';
import { sendText, type SendTextParts } from './send-text.js';

const MAX_TEXT_CHARS = 10_000;

export interface ToolParts extends SendTextParts {
  server: ServerLink;
  sequences: Pick<Sequences, 'isOn' | 'list' | 'dryRun' | 'play'>;
}

export interface Tool {
  offer: AssistantTool;
  /** Touches nothing. */
  prepare(given: unknown): Promise<Action | { mistake: string }>;
}

function tool<Shape extends z.ZodRawShape>(
  name: string,
  description: string,
  shape: Shape,
  prepare: (input: z.output<z.ZodObject<Shape, z.core.$strict>>) => Action | Promise<Action>,
): Tool {
  const schema = z.strictObject(shape);
  return {
    offer: { name, description, parameters: { ...z.toJSONSchema(schema), $schema: undefined } },
    async prepare(given) {
      const { data, error } = schema.safeParse(given);
      return error ? { mistake: z.prettifyError(error) } : prepare(data);
    },
  };
}

const without = (pattern: RegExp): z.ZodString =>
  z.string().refine((text) => !pattern.test(text), 'Leave control characters out.');
const text = without(/[^\P{Cc}\n\t]|\p{Cs}/u)
  .min(1)
  .max(MAX_TEXT_CHARS);
const title = without(/[\p{Cc}\p{Cs}]/u).max(NOTE_LIMITS.titleChars);

function targetTools(parts: ToolParts, names: string[]): Tool[] {
  const { targets, desktop } = parts;
  const target = z.enum(names);
  return [
    tool(
      'send_text',
      'Inserts text in a window or terminal pane that the user has named',
      { target, text, pressEnter: z.boolean().optional().describe('Only if the user wants it run or sent') },
      async ({ target: name, ...rest }) =>
        sendText(parts, { ...rest, name, target: await targets.find(name) }),
    ),
    tool(
      'switch_to',
      'Brings a window that the user has named to the front',
      { target },
      async ({ target }) => {
        const { window } = await targets.find(target);
        return {
          title: `Switch to "${target}"`,
          content: '',
          mayReachTerminal: false,
          async run() {
            if (!window) return `"${target}" is a pane, which cannot be given the focus.`;
            await desktop.activateWindow(window);
            return `Switched to "${target}".`;
          },
        };
      },
    ),
  ];
}

const takeNote = (server: ServerLink, { title, text }: { title?: string; text: string }): Action => ({
  title: title ? `Save this as the note "${title}"` : 'Save this as a note',
  content: text,
  mayReachTerminal: false,
  async run(signal) {
    await (await server.client()).notes().write({ title, text, signal });
    return 'Saved a note.';
  },
});

async function playSequence(sequences: ToolParts['sequences'], name: string): Promise<Action> {
  const { steps, mayReachTerminal, revision } = await sequences.dryRun(name);
  return {
    title: `Play the sequence "${name}"`,
    content: numbered(steps.map(({ text }) => text)).join('\n'),
    mayReachTerminal,
    async run(signal) {
      // Without a warning of a terminal it must reach none, even if the windows have changed since.
      await sequences.play(name, { signal, revision, avoidTerminals: !mayReachTerminal });
      return `Played "${name}".`;
    },
  };
}

/** A file of names that cannot be read costs only its own tools. */
export async function toolsOnOffer(parts: ToolParts, onProblem: (error: unknown) => void): Promise<Tool[]> {
  const { targets, sequences, server } = parts;
  const none = (error: unknown): never[] => (onProblem(error), []);
  const names = await targets.names().catch(none);
  const saved = sequences.isOn ? await sequences.list().catch(none) : [];
  const playable = saved.filter(({ problem }) => !problem).map(({ name }) => name);
  const tools = [
    tool('take_note', "Saves a note among the user's notes", { text, title: title.optional() }, (note) =>
      takeNote(server, note),
    ),
  ];
  if (names.length > 0) tools.push(...targetTools(parts, names));
  if (playable.length > 0) {
    const description = 'Plays a sequence of clicks and keys that the user has saved';
    tools.push(
      tool('play_sequence', description, { name: z.enum(playable) }, ({ name }) =>
        playSequence(sequences, name),
      ),
    );
  }
  return tools;
}
