import { CommandError, EXIT } from '@saywire/terminal';
import { z } from 'zod';

const DEFAULT_PORT = '11434';
const TIMEOUT_MS = 5000;
/** Larger models are rarely quick enough for dictation. */
const QUICK_MODEL_BYTES = 6e9;

const tagsSchema = z.object({ models: z.array(z.object({ name: z.string(), size: z.number().default(0) })) });

/** Reads an address as Ollama reads OLLAMA_HOST: `host`, `:port`, `host:port` or a URL. */
export function ollamaRoot(address = '127.0.0.1'): string {
  const hasScheme = address.includes('://');
  const text = hasScheme ? address : `http://${address.replace(/^(?=:\d)/, '127.0.0.1')}`;
  if (!URL.canParse(text) || !/^https?:/i.test(text)) {
    throw new CommandError(EXIT.usage, "Ollama's address must look like http://127.0.0.1:11434.");
  }
  const url = new URL(text);
  if (!hasScheme && !/:\d+$/.test(address)) url.port = DEFAULT_PORT;
  if (url.hostname === '0.0.0.0') url.hostname = '127.0.0.1';
  return url.origin + url.pathname.replace(/(?:\/v1)?\/?$/, '');
}

/** Its own chat models, most suitable first: the largest of the quick ones. Undefined if no Ollama answers. */
export async function findOllamaModels(root: string): Promise<string[] | undefined> {
  try {
    const reply = await fetch(`${root}/api/tags`, {
      signal: AbortSignal.timeout(TIMEOUT_MS),
      redirect: 'error',
    });
    const fit = (bytes: number): number => (bytes <= QUICK_MODEL_BYTES ? bytes : -bytes);
    return tagsSchema
      .parse(await reply.json())
      .models.filter(({ name }) => !/embed|bge-|minilm|rerank|[-:]cloud$/i.test(name))
      .sort((a, b) => fit(b.size) - fit(a.size))
      .map(({ name }) => name);
  } catch {
    return undefined;
  }
}
