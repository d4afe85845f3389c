import type { ServerLink } from '../../../server/server-link.js';
import type { Action } from './action.js';

export const takeNote = (server: ServerLink, { title, text }: { title?: string; text: string }): Action => ({
  title: title ? `Save this as the note "${title}"` : 'Save this as a note',
  content: text,
  mayReachTerminal: false,
  async run(signal) {
    await (await server.client()).notes().write({ title, text, signal });
    return 'Saved a note.';
  },
});
