// What the declarations of the client's own routes have in common. Safe to import in a browser.
import { z } from 'zod';

/** These routes ask for no API key. The socket's file mode, or the pages' own secret, keeps other users out. */
export const access = 'public';

/** A take's id, or a name as the user wrote it. One of any length is looked up, and reported if it is not found. */
export const params = z.object({ id: z.string() });
