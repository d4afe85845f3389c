import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import type { Mixer } from '../sound-system.js';

export function macMixer(env: NodeJS.ProcessEnv): Mixer {
  const run = async (script: string): Promise<string> =>
    (await promisify(execFile)('osascript', ['-e', script], { env, timeout: 10_000 })).stdout.trim();
  return {
    async read(output) {
      const answer = await run(
        'set v to get volume settings\nreturn (output volume of v as text) & " " & (output muted of v as text)',
      );
      // An output without a volume, such as HDMI, gives "missing value". Setting a muted one's would unmute it.
      const [, level, muted] = /^(\d+) (\w+)/.exec(answer) ?? [];
      if (!level || (muted === 'true' && !output)) return undefined;
      return { output: 'default', levels: [Number(level)] };
    },
    async write({ levels: [level] }) {
      await run(
        `set m to output muted of (get volume settings)\nset volume output volume ${level}\nif m is true then set volume with output muted`,
      );
    },
  };
}
