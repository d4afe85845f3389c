import { SaywireError, TEMPLATE_LIMITS, type PolishTemplate } from '@saywire/protocol';
import type { Storage } from '../storage/storage.js';
import { type StoredKind, jsonFile } from '../storage/stored-kind.js';
import type { Database } from '../storage/tables.js';
import { PLACEHOLDER } from './framing.js';
import { kindOfMode } from './modes.js';

declare module '../storage/tables.js' {
  interface Tables {
    polishTemplates: PolishTemplate & { userId: string };
  }
}

export function readTemplates(db: Database, userId: string, name?: string): Promise<PolishTemplate[]> {
  const all = db.selectFrom('polishTemplates').select(['name', 'template']).where('userId', '=', userId);
  return (name ? all.where('name', '=', name) : all.orderBy('name')).execute();
}

function checkTemplate({ name, template }: PolishTemplate): void {
  if (kindOfMode(name) !== 'template')
    throw new SaywireError('conflict', `"${name}" is a built-in mode. Choose another name.`);
  if (template.includes('\0'))
    throw new SaywireError('bad_message', 'The template holds a NUL character. Remove it.');
  if (/\{selection\}|\{transcript\}/.test(template)) {
    throw new SaywireError(
      'bad_message',
      'The placeholders are {text}, {selected} and {clipboard}. Use one of those.',
    );
  }
  if ((template.match(PLACEHOLDER)?.length ?? 0) > TEMPLATE_LIMITS.placeholders) {
    throw new SaywireError(
      'limit_exceeded',
      `A template may have ${TEMPLATE_LIMITS.placeholders} placeholders. Remove some.`,
    );
  }
}

export function saveTemplate(
  storage: Storage,
  userId: string,
  { name, template }: PolishTemplate,
): Promise<PolishTemplate> {
  checkTemplate({ name, template });
  return storage.exclusive(`templates:${userId}`, async (db) => {
    await db.deleteFrom('polishTemplates').where('userId', '=', userId).where('name', '=', name).execute();
    if ((await readTemplates(db, userId)).length >= TEMPLATE_LIMITS.perUser) {
      throw new SaywireError(
        'limit_exceeded',
        `You may have ${TEMPLATE_LIMITS.perUser} templates. Remove one first.`,
      );
    }
    await db.insertInto('polishTemplates').values({ userId, name, template }).execute();
    return { name, template };
  });
}

export async function removeTemplate(db: Database, userId: string, name: string): Promise<void> {
  const removal = db.deleteFrom('polishTemplates').where('userId', '=', userId).where('name', '=', name);
  if ((await removal.executeTakeFirstOrThrow()).numDeletedRows) return;
  throw new SaywireError('not_found', `You have no template named "${name}". List them to see their names.`);
}

export const storedTemplates = (db: Database): StoredKind => ({
  name: 'modes',
  async *export(userId) {
    const templates = await readTemplates(db, userId);
    if (templates.length > 0) yield jsonFile('modes.json', templates);
  },
  erase: async (userId) =>
    void (await db.deleteFrom('polishTemplates').where('userId', '=', userId).execute()),
});
