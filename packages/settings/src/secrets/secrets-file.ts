import { stat } from 'node:fs/promises';
import { SaywireError } from '@saywire/protocol';
import {
  OWNER_ONLY,
  readText,
  replaceFile,
  whileLocked,
  withLineEndsOf,
  withUnixLineEnds,
} from '../files.js';
import { editEnvFile, parseEnvFile, type Variable } from './env-file.js';

const MAX_SECRET_LENGTH = 65_536;

/** `secrets.env`: variables that the user keeps beside the settings. */
export class SecretsFile {
  constructor(readonly path: string) {}

  async read(): Promise<Map<string, Variable>> {
    return parseEnvFile(this.path, (await readText(this.path)) ?? '');
  }

  async isReadableByOthers(): Promise<boolean> {
    const about = await stat(this.path).catch(() => undefined);
    return process.platform !== 'win32' && about !== undefined && (about.mode & 0o004) !== 0;
  }

  /** `undefined` removes the secret. Says whether the file changed. */
  async set(name: string, secret: string | undefined): Promise<boolean> {
    const value = secret && withUnixLineEnds(secret);
    if (!/^[a-z_]\w{0,199}$/i.test(name)) {
      throw new SaywireError(
        'bad_settings',
        "A secret's name has only letters, digits and _, as in GROQ_API_KEY.",
      );
    }
    if (value !== undefined && value.length > MAX_SECRET_LENGTH) {
      throw new SaywireError('bad_settings', `A secret may have ${MAX_SECRET_LENGTH} characters at most.`);
    }
    return whileLocked(this.path, async () => {
      const before = await readText(this.path);
      if (before === undefined && value === undefined) return false;
      const after = withLineEndsOf(before, editEnvFile(this.path, before, name, value));
      await replaceFile(this.path, after, OWNER_ONLY);
      return after.trimEnd() !== before?.trimEnd();
    });
  }
}
